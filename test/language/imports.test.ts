import { URI } from 'langium';
import { rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, it } from 'vitest';
import { createPahdServices } from '../../src/language/module.js';
import { Workspace } from '../../src/pipeline/load/project.js';
import { folderWith } from '../support/files.js';
import { CAMPUS, csv, WEEK } from '../support/semesters.js';

const campus = `${WEEK} course CC shift Manhã`;
const turma = (name, body = 'discipline X') => `turma ${name} course CC semester 1 { ${body} }`;
const briefly = diagnostics => diagnostics.map(({ file, code }) => `${basename(file)} ${code}`);

it('sees imports transitively, relative to the file that names them, and nothing else', async () => {
  const path = folderWith({
    'campus.pahd': campus,
    '2016/a.pahd': `import "..\\campus.pahd" ${turma('T')} ${turma('OLD')}`,
    '2017/a.pahd': `import "../campus.pahd" ${turma('T')}`,
    '2017/b.pahd': `import "a.pahd" ${turma('U', 'discipline X required for T optional for OLD')}`,
  });
  const workspace = new Workspace();
  expect(await workspace.check(path('2016/a.pahd'))).toEqual([]);
  expect(await workspace.check(path('2017/b.pahd'))).toMatchObject([
    { code: 'name/unknown', message: expect.stringContaining('"OLD"') },
  ]);
});

it('gives the same semester from every file of a circle, and from its timetable', async () => {
  const path = folderWith({
    'campus.pahd': campus,
    'main.pahd': 'import "campus.pahd" import "cc.pahd" import "si.pahd" semester 2016.2',
    'cc.pahd': `import "main.pahd" ${turma('C', 'discipline X required for S')}`,
    'si.pahd': `import "main.pahd" ${turma('S', 'discipline Y optional for C')}`,
    'old.pahd': 'import "si.pahd" timetable t { GONE.X at A }',
  });
  for (const start of ['main.pahd', 'cc.pahd', 'si.pahd', 'old.pahd']) {
    const { value } = await new Workspace().project(path(start));
    expect([value.file, value.semester.disciplines.map(({ id }) => id)], start).toEqual([
      path('main.pahd'),
      ['C.X', 'S.Y'],
    ]);
  }
});

it('reports on the import what goes wrong only when two files meet', async () => {
  const path = folderWith({
    'campus.pahd': campus,
    'a.pahd': `import "campus.pahd" ${turma('T')}`,
    'b.pahd': `import "campus.pahd" ${turma('T')}`,
    'main.pahd': 'import "a.pahd"\nimport "b.pahd"\nsemester 2016.2',
    'more.pahd': `import "main.pahd" ${turma('U')}`,
  });
  expect(await new Workspace().check(path('b.pahd'))).toEqual([]);
  for (const start of ['main.pahd', 'more.pahd']) {
    expect(await new Workspace().check(path(start))).toMatchObject([
      { file: path('main.pahd'), line: 2, code: 'name/duplicate' },
    ]);
  }
});

it('blames a syntax error on its file alone, and solves nothing', async () => {
  const path = folderWith({
    'campus.pahd': `oops ${campus}`,
    'main.pahd': `import "campus.pahd" ${turma('T')}`,
  });
  const { value, diagnostics } = await new Workspace().project(path('main.pahd'));
  expect([value, briefly(diagnostics)]).toEqual([undefined, ['campus.pahd syntax/unexpected']]);
});

it('prefers unsaved text to the disk', async () => {
  const path = folderWith({ 'main.pahd': `${campus} ${turma('SAVED')}` });
  const { value } = await new Workspace(() => `${campus} ${turma('TYPED')}`).project(
    path('main.pahd'),
  );
  expect(value.semester.turmas[0].id).toBe('TYPED');
});

it('checks a file again when an import or a linked table appears, changes or goes', async () => {
  const path = folderWith({
    'main.pahd': `import "campus.pahd" history { enrolments "e.csv" } ${turma('T')}`,
  });
  const { DocumentBuilder, LangiumDocuments } = createPahdServices().shared.workspace;
  const main = URI.file(path('main.pahd'));
  const codesAfter = async (name, content) => {
    if (content) writeFileSync(path(name), content);
    else rmSync(path(name));
    await DocumentBuilder.update(
      content ? [URI.file(path(name))] : [],
      content ? [] : [URI.file(path(name))],
    );
    return LangiumDocuments.getDocument(main).diagnostics.map(({ code }) => code);
  };
  await DocumentBuilder.update([main], []);
  expect(await codesAfter('campus.pahd', CAMPUS)).toEqual(['file/missing']);
  expect(await codesAfter('e.csv', csv('who,what'))).toEqual(['data/missing-column']);
  expect(
    await codesAfter('e.csv', csv('mat,cod,periodo,resultado,curso', '1,X,2015.2,APROVADO,CC')),
  ).toEqual(['history/no-prerequisites']);
  expect(await codesAfter('campus.pahd', WEEK)).toEqual(['name/unknown']);
  expect(await codesAfter('campus.pahd')).toEqual(['file/missing']);
});
