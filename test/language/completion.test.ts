import { parseHelper } from 'langium/test';
import { expect, it } from 'vitest';
import { createPahdServices } from '../../src/language/module.js';
import { CAMPUS } from '../support/semesters.js';

const services = createPahdServices();
const OFFER = `${CAMPUS}\nturma CC-1 course CC semester 1 { discipline FUP discipline Ética }\n`;
const inTurma = text => `turma CC-2 course CC semester 2 {\n ${text}\n}`;

async function labelsAt(marked) {
  const text = OFFER + marked;
  const document = await parseHelper(services)(text.replace('‸', ''));
  const position = document.textDocument.positionAt(text.indexOf('‸'));
  const list = await services.lsp.CompletionProvider.getCompletion(document, { textDocument: { uri: document.uri.toString() }, position });
  return list.items.map(item => item.label).sort();
}

it.each([
  ['‸', ['apart', 'cost', 'costs', 'course', 'demand', 'history', 'import', 'overlap', 'room', 'semester', 'solve', 'teacher', 'timetable', 'together', 'turma', 'week']],
  ['turma X course ‸', ['CC', 'SI']],
  [inTurma('‸'), ['discipline', 'optional']],
  [inTurma('optional ‸'), ['discipline']],
  [inTurma('discipline X ‸'), ['at', 'code', 'discipline', 'kind', 'lessons', 'on', 'optional', 'required', 'shift', 'size', 'teacher', 'unavailable']],
  [inTurma('discipline X optional ‸'), ['discipline', 'for']],
  [inTurma('discipline X les‸'), ['lessons']],
  [inTurma('discipline ‸'), []],
  [inTurma('discipline X shift ‸'), ['Manhã', 'Noite', 'Tarde']],
  [inTurma('discipline X shift manha‸'), ['Manhã']],
  [inTurma('discipline X required for ‸'), ['CC-1', 'CC-2']],
  [inTurma('discipline X required for CC-‸'), ['CC-1', 'CC-2']],
  [inTurma('discipline X at Q‸'), ['Qua', 'Qui']],
  ['history { alp‸ }', ['alpha']],
  ['timetable t { ‸ }', ['CC-1']],
  ['timetable t { CC-1.‸ }', ['FUP', 'Ética']],
  ['timetable t { CC-1.FUP at A\n CC-1.et‸ }', ['Ética']],
  ['timetable t { CC-1.FUP at ‸ }', [...'ABCDEFGHIJKLMNO', 'Qua', 'Qui', 'Seg', 'Sex', 'Ter']],
  ['// a comment ‸', []],
])('completes %s', async (marked, expected) => {
  expect(await labelsAt(marked)).toEqual(expected);
});
