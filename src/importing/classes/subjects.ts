// Finds a class's code and title, from its row and the catalogue.
import { t } from '@vscode/l10n';
import type { CatalogueEntry } from '../../history/records/code-rules.js';
import { getOrCreate, groupBy, once } from '../../model/common/collections.js';
import { normalCode, type Discipline } from '../../model/semester.js';
import { listOf } from '../../model/common/wording.js';
import { titleIn } from '../cells.js';
import { shortNamer, slugOf, tidyTitle, titleKey } from '../names.js';
import type { Naming } from '../sheet/record.js';

export interface Subject {
  title: string;
  code?: string;
  /** Why there is no code from the registrar. */
  doubt?: string;
}

export function subjectFinder(catalogue: CatalogueEntry[]): (row: Naming) => Subject {
  const named = catalogue.filter(({ name }) => name !== '');
  const byCode = groupBy(named, ({ code }) => normalCode(code));
  const byId = groupBy(named, ({ id }) => id);
  const byTitle = once(() => groupBy(named, ({ name }) => titleKey(titleIn(name))));

  const known = new Map<string, Subject>();
  return row =>
    getOrCreate(known, `${row.code}\0${row.component}\0${row.name}`, () => subjectOf(row));

  function subjectOf({ name, code: written, component }: Naming): Subject {
    const listed = (
      written ? byCode.get(normalCode(written)) : component ? byId.get(normalCode(component)) : []
    )?.map(entry => ({ ...entry, name: titleIn(entry.name) }));
    const code = written || listed?.[0]?.code || component;
    // A name such as "calc1" is only an identifier, so the catalogue's name makes a better title.
    const isHandle = (text: string): boolean => /^[^\s\p{Lu}]*$/u.test(text);
    const proper =
      [name, ...(listed ?? []).map(entry => entry.name)].find(text => !isHandle(text)) ?? name;
    const title = proper ? tidyTitle(proper) : code;
    if (code) return { title, code };

    // If several codes have this name, none is guessed.
    const codes = [
      ...groupBy(byTitle().get(titleKey(title)) ?? [], entry => normalCode(entry.code)).values(),
    ].map(([first]) => first.code);
    if (codes.length === 1) return { title, code: codes[0] };
    return {
      title,
      doubt:
        codes.length === 0
          ? t`no code was found for this name`
          : t`the code could be ${listOf(codes, 'or')}`,
    };
  }
}

/**
 * Returns a function that names disciplines by the subject's short name and the section's label, as
 * in ED-01. Sections with no label are numbered from the second.
 */
export function disciplineNamer(
  declared: Discipline[],
): (turma: string, subject: Subject, section: string) => { name: string; stem: string } {
  const shortName = shortNamer(declared.map(({ code }) => code));
  const taken = new Set(declared.map(({ id }) => id));
  return (turma, { title, code }, section) => {
    const stem =
      title === code
        ? slugOf(code)
            .toUpperCase()
            .replace(/^(?![A-Z])/, 'D')
        : shortName(title);
    const label = slugOf(section).toUpperCase();
    const wanted = label ? `${stem}-${label}` : stem;
    let name = wanted;
    for (let count = 2; taken.has(`${turma}.${name}`); count++)
      name = label ? `${stem}_${count}-${label}` : `${stem}-${count}`;
    taken.add(`${turma}.${name}`);
    return { name, stem };
  };
}
