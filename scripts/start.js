// What `npm start` shows once the build is done. It works on copies, in a scratch folder.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const FILES = ['turmas-2026.1.csv', 'curriculo.csv'];
const COMMANDS = [
  'import turmas-2026.1.csv --where departamento=Computação',
  'suggest 2026.1.imported.timetable.pahd --out 2026.1.timetable.pahd',
  'export 2026.1.timetable.pahd --out 2026.1.html',
];

function succeeds(command, cwd) {
  console.log(`\n$ pahd ${command}\n`);
  const args = [resolve('dist/cli.cjs'), ...command.split(' ')];
  return spawnSync(process.execPath, args, { cwd, stdio: 'inherit' }).status === 0;
}

const folder = mkdtempSync(join(tmpdir(), 'pahd-'));
for (const file of FILES) cpSync(join('examples/offer', file), join(folder, file));
console.log('\nFrom a simulated offer sheet and its curriculum, in examples/offer:');
const isDone = COMMANDS.every(command => succeeds(command, folder));
rmSync(folder, { recursive: true });
if (!isDone) process.exit(1);

console.log(`
The extension is built: pahd.vsix. To install it, run

  code --install-extension pahd.vsix

or choose "Extensions: Install from VSIX…" in VS Code's command palette.
Then open the folder examples/offer and run "PAHD: Import offer".`);
