import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { startEditor } from '../support/editor.js';
import { csv, WEEK } from '../support/semesters.js';

/** Students 1 to 3 can take FUP, CAL and ETI; student 4 has passed FUP, and can take ED instead. */
export const FILES = {
  'campus.pahd': `${WEEK}\ncourse CC "Computação" shift Manhã\nteacher ana "Ana Lima" unavailable Sex\n`,
  'data/e.csv': csv(
    'mat,cod,periodo,resultado',
    ...[1, 2, 3].map(id => `${id},Q1,2015.1,REPROVADO`),
    '4,Q1,2015.1,APROVADO',
    '4,Q2,2015.2,MATRICULADO',
    '4,Q3,2015.2,MATRICULADO',
    '4,Q4,2015.2,MATRICULADO',
  ),
  'data/p.csv': csv('cod,cod_requisito', 'Q4,Q1'),
  'data/d.csv': csv('cod,nome', 'Q1,Programação', 'Q2,Cálculo I', 'Q3,Ética', 'Q4,Estruturas'),
  'main.pahd': `import "campus.pahd"
semester 2016.2
history { enrolments "data/e.csv" prerequisites "data/p.csv" disciplines "data/d.csv" }
turma CC-1 course CC semester 1 {
  discipline FUP "Programação" code Q1
  discipline CAL "Cálculo I" code Q2
}
turma CC-2 course CC semester 1 {
  discipline Ética code Q3
  discipline ED "Estruturas" code Q4
}
`,
  'main.timetable.pahd':
    'import "main.pahd"\ntimetable t {\n  CC-1.FUP at A\n  CC-1.CAL at B // agreed\n  CC-2.Ética at A\n  CC-2.ED at C\n}\n',
};

/** One server for a file of tests. `edit` types in one file, with every other as it is on disk. */
export function editorOn(files, locale) {
  const folder = mkdtempSync(join(tmpdir(), 'pahd-'));
  const editor = { path: name => join(folder, name) };
  let last;
  beforeAll(async () => {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    Object.assign(editor, await startEditor(folder, locale));
  });
  afterAll(() => {
    editor.stop();
    rmSync(folder, { recursive: true });
  });
  editor.edit = async (name, from = '', to = '') => {
    if (last && last !== name) await editor.type(last, files[last]);
    last = name;
    return editor.type(name, files[name].replace(from, to));
  };
  return editor;
}
