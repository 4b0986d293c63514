import { parseTerm, termAfter, type Term } from '../../tables/term.js';
import { exists, namesIn } from '../../platform/files.js';

export function upcomingTerm(today = new Date()): Term {
  return termAfter(today.getFullYear() * 10 + (today.getMonth() < 6 ? 1 : 2));
}

/** Returns the latest term that has a file such as 2016.2.pahd in the folder. */
export function latestTermIn(folder: string): Term | undefined {
  const names = exists(folder) ? namesIn(folder) : [];
  return names
    .flatMap(name => (/^\d{4}\.\d\.pahd$/.test(name) ? (parseTerm(name.slice(0, 6)) ?? []) : []))
    .sort()
    .at(-1);
}

/** Returns the term at the end of a file's name, if any. */
export function termIn(path: string): Term | undefined {
  const name = path.replace(/^.*[\\/]/, '');
  const [written = ''] = /(?<!\d)(?:19|20)\d\d[._-]?[1-4](?=\D*$)/.exec(name) ?? [];
  return parseTerm(written.replace('_', '.'));
}
