import { readFileSync } from 'node:fs';

/** The page that "Open the manual" shows: the README's table of pages, as seen from dist/. */
export function manualIndex() {
  const [table] = /^\| Page \| Topic \|\n(\|.*\n)+/m.exec(readFileSync('README.md', 'utf8'));
  return [
    '# The PAHD manual\n',
    table.replaceAll('](docs/', '](../docs/'),
    'The licences of what PAHD includes are in its [notices](THIRD-PARTY-NOTICES.txt).\n',
  ].join('\n');
}
