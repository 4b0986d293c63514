import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { fromRoot } from '../support/files.js';
import { csv, diagnosticsFor } from '../support/semesters.js';

it('accepts the examples of the language page, put together', async () => {
  const examples = [
    ...readFileSync(fromRoot('docs/language.md'), 'utf8').matchAll(/```pahd\n(.*?)```/gs),
  ].map(match => match[1]);
  const diagnostics = await diagnosticsFor(examples.join('\n'), {
    'data/matriculas.csv': csv('matricula,codigo,periodo,resultado'),
    'data/alunos.csv': csv('mat,curso'),
    'data/prerequisitos.csv': csv('cod_requisito,cod'),
  });
  expect(examples.length).toBeGreaterThan(4);
  // The example of a timetable places only the first turma.
  const isFault = ({ severity, code }) => severity === 'error' && code !== 'timetable/missing';
  expect(diagnostics.filter(isFault)).toEqual([]);
});
