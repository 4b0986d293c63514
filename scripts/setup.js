// Installs the locked dependencies when they are missing or out of date, so that every npm script
// works on a fresh clone.
import { execSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { canRunTheTools, TESTED_ON } from './node-versions.js';

const isSupported = canRunTheTools(process.versions.node);
// On an unsupported Node, npm leaves out the native parts of the tools. This file marks that they
// must be installed again later.
const PARTIAL = 'node_modules/.installed-in-part';

// Without --strict this only warns: installing the command runs the build, which works on more
// versions of Node than the tests do.
if (!isSupported) {
  console.error(
    `This is Node ${process.versions.node}. Testing and packaging PAHD need ${TESTED_ON}: install one from nodejs.org.`,
  );
  if (process.argv.includes('--strict')) process.exit(1);
}

const readJson = file => JSON.parse(readFileSync(file, 'utf8'));
const { dependencies, devDependencies } = readJson('package.json');

function isInstalled([name, version]) {
  const manifest = `node_modules/${name}/package.json`;
  return existsSync(manifest) && readJson(manifest).version === version;
}

const areAllInstalled = Object.entries({ ...dependencies, ...devDependencies }).every(isInstalled);
if (!areAllInstalled || (isSupported && existsSync(PARTIAL))) {
  console.error('Installing dependencies…');
  // An outer `npm install --global <git URL>` or `npm pack --dry-run` leaks its flags into this
  // call.
  execSync(
    'npm ci --ignore-scripts --include=dev --global=false --dry-run=false --no-audit --no-fund --loglevel=error',
    { stdio: ['ignore', 2, 2] },
  );
  if (!isSupported) writeFileSync(PARTIAL, '');
}

// `npm install --global <git URL>` links its temporary clone into place by mistake, unpacks into
// the link, and then deletes the clone.
if (
  process.env.npm_config_global === 'true' &&
  basename(process.cwd()).startsWith('git-clone') &&
  !process.env._PACOTE_NO_PREPARE_
) {
  const place = join(
    process.env.npm_config_global_prefix,
    process.platform === 'win32' ? '' : 'lib',
    'node_modules',
    'pahd',
  );
  if (existsSync(place) && realpathSync(place) === realpathSync('.')) {
    unlinkSync(place);
    mkdirSync(place);
  }
}
