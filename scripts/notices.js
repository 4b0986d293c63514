// The licences of what is bundled. `notices/` has the texts that a package does not ship itself.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Throws if a package has no text, since it could then not be handed on. */
export function noticesFor(bundledFiles) {
  const folders = bundledFiles.flatMap(
    file => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
  );
  return [...new Set(folders)].sort().map(noticeOf).join('\n\n');
}

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const own = readdirSync(folder)
    .filter(file => /^(licen[cs]e|copying|notice)/i.test(file))
    .map(file => join(folder, file));
  const texts = [fileURLToPath(new URL(`notices/${name}.txt`, import.meta.url)), ...own]
    .filter(existsSync)
    .map(file => readFileSync(file, 'utf8').trim())
    .filter(text => text !== '');
  if (texts.length === 0)
    throw new Error(`${name} has no licence text. Put it in scripts/notices/${name}.txt.`);
  return [`===== ${name} ${version} (${license}) =====`, ...texts].join('\n\n');
}
