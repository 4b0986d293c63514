import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { pahd } from '../support/cli.js';
import { folderWith, fromRoot } from '../support/files.js';
import { csv, diagnosticsFor } from '../support/semesters.js';

const read = (...path) => readFileSync(fromRoot(...path), 'utf8');
const examplesIn = page =>
  [...read('docs', page).matchAll(/```pahd\n(.*?)```/gs)].map(([, example]) => example);
const errorsIn = async (text, files) =>
  (await diagnosticsFor(text, files)).filter(({ severity }) => severity === 'error');

const PAGES = readdirSync(fromRoot('docs'), { recursive: true, encoding: 'utf8' })
  .map(page => page.replaceAll('\\', '/'))
  .filter(page => page.endsWith('.md') && examplesIn(page).length > 0);
const isReference = page => page.startsWith('reference/');

describe('the reference', () => {
  it.each(PAGES.filter(isReference))('has valid examples in %s, put together', async page => {
    const errors = await errorsIn(examplesIn(page).join('\n'), {
      'data/matriculas.csv': csv('matricula,codigo,periodo,resultado'),
      'data/alunos.csv': csv('id_discente,curso'),
      'data/prerequisitos.csv': csv('cod_requisito,cod'),
    });
    // The example of a timetable places only the first turma.
    expect(errors.filter(({ code }) => code !== 'timetable/missing')).toEqual([]);
  });
});

/** Follows the tutorial up to its saved timetable, and returns the folder's files by name. */
function followTutorial() {
  const sheets = readdirSync(fromRoot('examples/offer')).filter(name => name.endsWith('.csv'));
  const path = folderWith(
    Object.fromEntries(sheets.map(name => [name, read('examples/offer', name)])),
  );
  const commands = read('docs/tutorial.md').match(/^pahd (import|suggest) .*/gm) ?? [];
  expect(commands).toHaveLength(2);
  for (const command of commands) expect(pahd(command.split(' ').slice(1), path()).status).toBe(0);
  return Object.fromEntries(
    readdirSync(path()).map(name => [name, readFileSync(path(name), 'utf8')]),
  );
}

/** Edits a semester as a reader would: each statement replaces its namesake, or goes at the end. */
function edited(semester, example) {
  const statements = example.match(/^\w+ \{\n.*?^\}|^\S[^\n]*/gms);
  return statements.reduce((text, statement) => {
    const [head] = /^(teacher|discipline) \S+|^\w+ \{$/m.exec(statement) ?? [];
    if (!head) return `${text}\n${statement}\n`;
    const namesake = head.endsWith('{') ? `^${head.replace('{', '\\{')}[^}]*\\}` : `^ *${head} .*`;
    expect(text).toMatch(new RegExp(namesake, 'm'));
    return text.replace(new RegExp(namesake, 'm'), statement);
  }, semester);
}

describe('the tutorial and the tasks', () => {
  let tutorial;

  // An example is a whole semester if it starts with the week. Otherwise it edits the tutorial's.
  // An example that is meant to be wrong names its error in a comment.
  it.each(PAGES.filter(page => !isReference(page)))('have valid examples in %s', async page => {
    tutorial ??= followTutorial();
    for (const example of examplesIn(page)) {
      const errors = example.startsWith('week {')
        ? await errorsIn(example, {})
        : await errorsIn(edited(tutorial['2026.1.pahd'], example), tutorial);
      const intended = example.match(/(?<=\/\/ error?: )\S+/g) ?? [];
      expect(
        errors.map(({ code }) => code),
        example,
      ).toEqual(intended);
    }
  });
});
