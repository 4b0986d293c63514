import { expect, it } from 'vitest';
import { recoveryOf } from '../../src/language/parsing/parser.js';
import { Workspace } from '../../src/pipeline/load/project.js';
import { folderWith } from '../support/files.js';
import { CAMPUS } from '../support/semesters.js';

const LIST = 'or Ter 08:00 or Qua 08:00 or Qui 08:00 or Sex 08:00';
const discipline = (name, rest = `lessons 1 at Seg 08:00 ${LIST}`) => `discipline ${name} ${rest}`;

async function readBy(workspace, file) {
  const { value, diagnostics } = await workspace.project(file);
  return { diagnostics, choices: value?.semester.disciplines.map(({ choices }) => choices) };
}

it.each([
  ['the same list', [discipline('B'), discipline('C')], true],
  [
    'another first and last place',
    [discipline('B', `lessons 1 at Seg 10:00 ${LIST.replace('Sex 08', 'Sex 10')} size 9`)],
    true,
  ],
  ['a list that goes on', [discipline('B', `lessons 1 at Seg 08:00 ${LIST} or Sex 10:00`)], false],
  ['a list in a comment', [`// ${discipline('B')}`], false],
  ['a list in a title', [discipline('B', `"x ${LIST}" lessons 1`)], false],
  [
    'a list after a break',
    [discipline('B', `lessons 1 at Seg 08:00 or Seg 10:00\n ${LIST}`)],
    false,
  ],
  [
    'a list of too few lessons',
    [discipline('B', `lessons 2 at Seg 08:00, Ter 10:00 ${LIST}`)],
    false,
  ],
  [
    'a list with a wrong hour',
    ['B', 'C'].map(name => discipline(name).replace('Qua 08', 'Qua 09')),
    false,
  ],
  ['a syntax error', [discipline('B'), 'disciplin C'], false],
])('reads %s as a whole parse does', async (_, more, isSkimmed) => {
  const text = `${CAMPUS} turma T course CC semester 1 {\n${[discipline('A'), ...more].join('\n')}\n}`;
  const file = folderWith({ 's.pahd': text })('s.pahd');
  const skimming = Workspace.forReading();
  expect(await readBy(skimming, file)).toEqual(await readBy(new Workspace(), file));
  const { value: view } = await skimming.view(file);
  expect(Boolean(view && recoveryOf(view.root.parseResult).isSkimmed)).toBe(isSkimmed);
});
