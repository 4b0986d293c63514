import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { importAvailability } from '../../src/pipeline/importing/import-availability.js';
import { Workspace } from '../../src/pipeline/load/project.js';
import { pahd } from '../support/cli.js';
import { folderWith } from '../support/files.js';
import { csv } from '../support/semesters.js';

const SEMESTER = `week {
  days Seg, Ter, Qua, Qui, Sex
  shift Manhã { 08:00-10:00, 10:00-12:00 }
  shift Tarde { 14:00-16:00, 16:00-18:00 }
}
teacher ana "Ana Maria Lima" // coordinator
teacher rui "Rui Dias" unavailable Sex
`;

async function imported(...rows) {
  const path = folderWith({ 's.pahd': SEMESTER, 'f.csv': csv(...rows) });
  const plan = await importAvailability(new Workspace(), {
    file: path('f.csv'),
    semester: path('s.pahd'),
  });
  const text = plan.files[0]?.text ?? SEMESTER;
  return {
    ...plan,
    text,
    ana: /Lima" ?(.*?) \/\//.exec(text)[1],
    codes: plan.diagnostics.map(({ code, line }) => `${code}:${line}`),
  };
}

it.each([
  ['Segunda-feira, sexta', 'Seg, Sex'],
  ['Segunda e quarta de manhã', 'Seg Manhã, Qua Manhã'],
  ['segunda de manhã e quarta à tarde', 'Seg Manhã, Qua Tarde'],
  ['Terça de manhã, tarde', 'Ter'],
  ['Seg tarde, manhã de quinta', 'Seg Tarde, Qui Manhã'],
  ['2ª a 4ª', 'Seg, Ter, Qua'],
  ['Mon to Wed mornings', 'Seg Manhã, Ter Manhã, Qua Manhã'],
  ['Fridays', 'Sex'],
  ['Quarta 14h-16h', 'Qua 14:00'],
  ['Qui das 9h às 15h30', 'Qui Manhã, Qui 14:00'],
  ['Tuesday 2-4 pm', 'Ter 14:00'],
  ['sexta após as 16h', 'Sex 16:00'],
  ['Thu before 10:00', 'Qui 08:00'],
  ['Seg 10:00', 'Seg 10:00'],
  ['quinta o dia todo', 'Qui'],
  ['Sábado, à noite; Ter', 'Ter'],
  ['Segunda, quarta e sexta de manhã', 'Seg Manhã, Qua Manhã, Sex Manhã'],
  ['Seg/Qua 8h-10h', 'Seg 08:00, Qua 08:00'],
  ['Sexta, à tarde', 'Sex Tarde'],
  ['Segunda a sexta, à tarde', 'Tarde'],
  ['Manhã de segunda e tarde de quarta', 'Seg Manhã, Qua Tarde'],
  ['Manhã: segunda, terça, quarta', 'Seg Manhã, Ter Manhã, Qua Manhã'],
  ['Manhã: segunda; tarde: terça e quinta', 'Seg Manhã, Ter Tarde, Qui Tarde'],
  ['Sexta; segunda de manhã', 'Sex, Seg Manhã'],
  ['Quinta o dia todo, sexta de manhã', 'Qui, Sex Manhã'],
  ['Manhãs e sexta', 'Sex, Manhã'],
  ['Todas as tardes', 'Tarde'],
  ['Todos os dias antes das 10h', 'Seg 08:00, Ter 08:00, Qua 08:00, Qui 08:00, Sex 08:00'],
  ['Segunda de manhã após as 10h', 'Seg 10:00'],
  ['Segunda de manhã, a partir das 10', 'Seg 10:00'],
  ['Sexta à tarde até as 16h', 'Sex 14:00'],
  ['Terça tarde (14h-16h)', 'Ter 14:00'],
  ['Sexta após as 4 da tarde', 'Sex 16:00'],
  ['Sexta das 16h em diante', 'Sex 16:00'],
  ['Tuesday 2-4', 'Ter 14:00'],
  ['Terça entre 10 e 12', 'Ter 10:00'],
  ['Lunes y jueves por la mañana', 'Seg Manhã, Qui Manhã'],
  ['MWF mornings', 'Seg Manhã, Qua Manhã, Sex Manhã'],
])('reads "%s" as %s', async (cell, items) => {
  const { ana, codes } = await imported('Professor,Indisponível', `Ana Lima,"${cell}"`);
  expect([ana, codes]).toEqual([`unavailable ${items}`, []]);
});

it.each([
  [
    'Nome,Disponibilidade [Segunda],Disponibilidade [Terça],Disponibilidade [Quarta]',
    'ana,"Manhã, Tarde",Tarde,',
    'unavailable Qua, Ter Manhã',
  ],
  [
    'Teacher,When can you NOT teach? [Morning],When can you NOT teach? [Afternoon]',
    'ana,"Monday, Friday",Friday',
    'unavailable Sex, Seg Manhã',
  ],
  ['Docente,Seg Manhã,Seg Tarde,Ter Manhã', 'ana,sim,não,x', 'unavailable Seg Tarde'],
  [
    'Nome completo,Segunda,Terça,Quarta',
    'ana,Disponível,Indisponível,Prefiro evitar',
    'unavailable Ter avoid Qua',
  ],
  [
    'Nome,Dias disponíveis,Turnos disponíveis',
    'ana,"Segunda a quinta",Manhã',
    'unavailable Sex, Tarde',
  ],
  [
    'Nome,Em quais dias você não pode dar aula?,Horários que prefere evitar',
    'ana,Sexta,Segunda de manhã',
    'unavailable Sex avoid Seg Manhã',
  ],
  ['Name,Preferred days,Which courses would you prefer?', 'ana,Mon to Thu,Calculus', 'avoid Sex'],
  [
    'Carimbo de data/hora,Nome,Restrições,Observações',
    '01/02/2026,Profa. Ana Lima,Nenhuma,sexta é ruim',
    '',
  ],
  [
    "Name,Days you can't teach,Times you prefer not to teach",
    'ana,Mon,Tue',
    'unavailable Seg avoid Ter',
  ],
  [
    'Nome,Dias sem disponibilidade,Quando não gostaria de dar aula?',
    'ana,Seg,Ter',
    'unavailable Seg avoid Ter',
  ],
  [
    'Professor,Dias disponíveis (sem contar reuniões)',
    'ana,"Segunda, Terça"',
    'unavailable Qua, Qui, Sex',
  ],
  [
    'Professor,Em que dias pode dar aula? Considere suas restrições',
    'ana,"Segunda, Terça"',
    'unavailable Qua, Qui, Sex',
  ],
  ['Professor,Dias sem restrição', 'ana,Segunda a quinta', 'unavailable Sex'],
  ['Professor,Dias em que pode ter aula (ex.: segunda)', 'ana,Segunda a quinta', 'unavailable Sex'],
  [
    'Professor,Dias indisponíveis em 2026.1 (pode marcar mais de um)',
    'ana,Sexta',
    'unavailable Sex',
  ],
  ['Professor,Pode dar aula aos sábados?,Indisponível', 'ana,Não,Sexta', 'unavailable Sex'],
  ['Professor,Aceita dar aula à tarde?', 'ana,Não', 'unavailable Tarde'],
  ['Professor,Pode dar aula às sextas?', 'ana,Não', 'unavailable Sex'],
  [
    'Professor,Tem disponibilidade para orientar TCC?,Indisponível',
    'ana,Não,Sexta',
    'unavailable Sex',
  ],
  [
    'Professor,Horários em que não pode na segunda,Horários em que não pode na terça',
    'ana,Manhã,Tarde',
    'unavailable Seg Manhã, Ter Tarde',
  ],
  [
    'Professor,Qual a sua disponibilidade na segunda-feira?,Qual a sua disponibilidade na terça-feira?',
    'ana,Manhã,Tarde',
    'unavailable Seg Tarde, Ter Manhã',
  ],
  ['Profesor,¿Qué días no puede?', 'ana,Viernes', 'unavailable Sex'],
  ['Indisponível,Quem', 'Sexta,Ana Lima', 'unavailable Sex'],
  ['Nome,Dias disponíveis,Evitar', 'ana,,Sex', 'avoid Sex'],
])('reads a form with the columns %s', async (header, row, clauses) => {
  const { ana, codes } = await imported(header, row);
  expect([ana, codes]).toEqual([clauses, []]);
});

it.each([
  ['Indisponível', '"Segunda, tarde"', 'unavailable Seg Tarde', 'comma'],
  ['Indisponível', 'Seg-Qua', 'unavailable Seg, Ter, Qua', 'day-range'],
  ['Dias', 'Sexta', '', 'meaning.Dias'],
])('asks about %s: %s', async (header, cell, clauses, key) => {
  const { ana, questions } = await imported(`Professor,${header},Evitar`, `ana,${cell},`);
  expect([ana, questions.map(question => question.key)]).toEqual([clauses, [key]]);
});

it('writes nothing where a header contradicts itself', async () => {
  const form = await imported('Professor,Disponibilidade (dias em que não pode)', 'ana,Sexta');
  expect(form).toMatchObject({ files: [], codes: ['import/question:1'] });
});

it.each([
  ['Dias disponíveis,Evitar', 'Não,Sexta', 'Sexta,'],
  ['Indisponível na segunda,Evitar', 'Terça de manhã,', 'Tarde,'],
  ['Indisponível,Evitar', '2 dias,', 'Sexta,'],
  ['Indisponível,Evitar', 'Antes de quarta,', 'Sexta,'],
])('does not guess, under %s, at %s', async (header, cells, others) => {
  const { ana, codes } = await imported(`Professor,${header}`, `ana,${cells}`, `rui,${others}`);
  expect([ana, codes]).toEqual(['', expect.arrayContaining(['availability/cell:2'])]);
});

it('previews a line for each teacher, and writes nothing', () => {
  const path = folderWith({ 's.pahd': SEMESTER, 'f.csv': csv('Nome;Não pode', 'ana;Seg-Qua') });
  const { stdout } = pahd(['availability', 'f.csv', 's.pahd', '--preview'], path());
  expect(stdout).toMatch(/Ana Maria Lima +2 +Seg, Ter, Qua\n +Rui Dias +no answer/);
  expect(stdout).toMatch(/--answer day-range=two-days +Seg, Qua\n/);
  expect(readFileSync(path('s.pahd'), 'utf8')).toBe(SEMESTER);
});

it('leaves out each row that it cannot be sure of, and says why', async () => {
  const { ana, codes, text } = await imported(
    'Professor,Indisponível',
    'Ana Lima,Seg',
    'Ana Lima,todos menos sexta',
    'Zé Neto,Ter',
    'Ana Lima,Qua',
    'RUI DIAS,Ter',
  );
  expect([ana, codes]).toEqual([
    'unavailable Qua',
    [
      'availability/cell:3',
      'availability/teacher:4',
      'availability/repeated:2',
      'availability/kept:6',
    ],
  ]);
  expect(text).toContain('"Rui Dias" unavailable Sex unavailable Ter');
});

it.each([
  ['Quem,Indisponível', 'Zé Neto,Seg', 'data/missing-column:1'],
  ['Nome,Idade', 'ana,40', 'availability/no-columns:1'],
])('refuses a form with the columns %s', async (header, row, code) => {
  expect(await imported(header, row)).toMatchObject({ files: [], codes: [code] });
});

it('writes the semester from the command line, and adds nothing the second time', () => {
  const path = folderWith({ 's.pahd': SEMESTER, 'f.csv': csv('Quem;Segunda', 'ana;tarde') });
  const run = () => pahd(['availability', 'f.csv', 's.pahd', '--name-column', 'Quem'], path());
  expect(run().stdout).toContain(
    'taken to say when a teacher can teach: "Segunda".\nNo answer from Rui Dias.',
  );
  expect([run().stdout, readFileSync(path('s.pahd'), 'utf8')]).toEqual([
    expect.stringContaining('added times to 0'),
    SEMESTER.replace('Lima"', 'Lima" unavailable Seg Manhã'),
  ]);
  expect(pahd(['check', 's.pahd'], path()).status).toBe(0);
});
