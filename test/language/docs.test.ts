import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { fromRoot } from '../support/files.js';
import { csv, diagnosticsFor } from '../support/semesters.js';

it.each(['reference/language', 'guia'])('accepts the examples of docs/%s.md, put together', async page => {
  const examples = [
    ...readFileSync(fromRoot(`docs/${page}.md`), 'utf8').matchAll(/```pahd\n(.*?)```/gs),
  ].map(match => match[1]);
  const diagnostics = await diagnosticsFor(examples.join('\n'), {
    'data/matriculas.csv': csv('matricula,codigo,periodo,resultado'),
    'data/alunos.csv': csv('id_discente,curso'),
    'data/prerequisitos.csv': csv('cod_requisito,cod'),
  });
  expect(examples.length).toBeGreaterThan(1);
  // The example of a timetable places only the first turma.
  const isFault = ({ severity, code }) => severity === 'error' && code !== 'timetable/missing';
  expect(diagnostics.filter(isFault)).toEqual([]);
});
