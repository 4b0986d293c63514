// The text of new files.
import { t } from '@vscode/l10n';
import { termName } from '../../tables/term.js';

import { stringLiteral } from '../../language/parsing/lexing.js';
import type { FoundTable } from './discover.js';
import { pathFrom } from './plan.js';

export const campusText =
  (): string => `// ${t`What lasts from one semester to the next. This is the week of UFC Quixadá: change it to yours.`}
week {
  days Seg, Ter, Qua, Qui, Sex

  // ${t`"sigaa" gives each period's class hours, for importing codes such as 24M12.`}
  shift Manhã { 08:00-10:00 sigaa M12, 10:00-12:00 sigaa M34 }
  shift Tarde { 13:30-15:30 sigaa T12, 15:30-17:30 sigaa T34 }
  shift Noite { 18:00-20:00 sigaa N12, 20:00-22:00 sigaa N34 }

  // ${t`A discipline with two lessons takes one slot.`}
  slot A { Seg 08:00, Ter 08:00 }
  slot B { Seg 10:00, Qua 08:00 }
  slot C { Ter 10:00, Qua 10:00 }
  slot D { Qui 08:00, Sex 08:00 }
  slot E { Qui 10:00, Sex 10:00 }
  slot F { Seg 13:30, Ter 13:30 }
  slot G { Seg 15:30, Ter 15:30 }
  slot H { Qua 13:30, Qui 13:30 }
  slot I { Qua 15:30, Sex 13:30 }
  slot J { Qui 15:30, Sex 15:30 }
  slot K { Seg 18:00, Ter 18:00 }
  slot L { Seg 20:00, Ter 20:00 }
  slot M { Qua 18:00, Qui 18:00 }
  slot N { Qua 20:00, Sex 18:00 }
  slot O { Qui 20:00, Sex 20:00 }
}
`;

export const historyHint =
  (): string => `// ${t`Put the registrar's tables in the folder "data". "Import offer" links them, or you can:`}
// history {
//   enrolments "data/matriculas.csv"
// }
`;

export const offerHint =
  (): string => `// ${t`Run "Import offer" on your offer sheet, or write the offer here:`}
// course CC "Ciência da Computação" shift Manhã
// turma CC-1 course CC semester 1 {
//   discipline FUP "Fundamentos de Programação" code QXD0001 lessons 3
// }
`;

export function semesterHead(name: string): string {
  return `import "campus.pahd"\n\nsemester ${name}\n`;
}

export const LINKED_IN_HISTORY = [
  'enrolments',
  'students',
  'classes',
  'prerequisites',
  'equivalences',
  'disciplines',
];

/** Returns a `history` block that links the tables, or undefined if none holds enrolments. */
export function historyBlock(tables: FoundTable[], file: string): string | undefined {
  if (tables.every(({ kind }) => kind !== 'enrolments')) return undefined;

  const lines = LINKED_IN_HISTORY.flatMap(kind => tables.filter(table => table.kind === kind)).map(
    table => `  ${linkLine(table, file)}\n`,
  );
  return `history {\n${lines.join('')}}\n`;
}

function linkLine(
  { kind, path, sheet, facts: { period, commas } = {} }: FoundTable,
  file: string,
): string {
  return [
    `${kind} ${stringLiteral(pathFrom(file, path))}`,
    sheet !== undefined && `sheet ${stringLiteral(sheet)}`,
    period && `period ${termName(period)}`,
    commas && `commas ${commas} // TODO: ${t`check that a comma means this`}`,
  ]
    .filter(Boolean)
    .join(' ');
}

/**
 * Returns the `curriculum` lines. With no table, a bare `curriculum` uses the turmas' semesters.
 */
export function curriculumLine(tables: FoundTable[], file: string): string {
  const lines = tables
    .filter(({ kind }) => kind === 'curriculum')
    .map(table => linkLine(table, file));
  const comment = t`The costs are an estimate from the curriculum. A "history" block would take its place.`;
  return `// ${comment}\n${lines.join('\n') || 'curriculum'}\n`;
}

export function habitsLine(timetable: string): string {
  const comment = t`Keeps to the department's usual times and its teachers' number of days. Delete it to free the solver.`;
  return `// ${comment}\nhabits ${stringLiteral(timetable)}\n`;
}
