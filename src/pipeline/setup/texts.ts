// The text of new files.
import { t } from '@vscode/l10n';
import type { TableKind } from '../../history/records/kinds.js';
import type { Draft, DraftDiscipline } from '../../importing/offer.js';
import { codeLiteral, stringLiteral } from '../../language/parsing/lexing.js';
import type { Shift } from '../../model/week.js';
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

/** Undefined if there are no enrolments. */
export function historyBlock(tables: FoundTable[], file: string): string | undefined {
  const links = (kind: TableKind): string[] =>
    tables
      .filter(table => table.kind === kind)
      .map(
        ({ path, sheet }) =>
          stringLiteral(pathFrom(file, path)) +
          (sheet === undefined ? '' : ` sheet ${stringLiteral(sheet)}`),
      );
  if (links('enrolments').length === 0) return undefined;
  const lines = (
    ['enrolments', 'students', 'prerequisites', 'equivalences', 'disciplines'] as const
  ).flatMap(kind => links(kind).map(link => `  ${kind} ${link}\n`));
  return `history {\n${lines.join('')}}\n`;
}

export function offerText({ courses, turmas }: Draft): string {
  const declarations = courses
    .filter(({ isNew }) => isNew)
    .map(({ id, shift }) => `course ${id} shift ${shift.name}\n`)
    .join('');
  const blocks = turmas.map(({ id, course, semester, disciplines }) => {
    const { shift } = courses.find(other => other.id === course)!;
    return `turma ${id} course ${course} semester ${semester} {\n${disciplines.map(discipline => `  ${disciplineLine(discipline, shift)}\n`).join('')}}\n`;
  });
  return [declarations, ...blocks].filter(text => text !== '').join('\n');
}

function disciplineLine(
  { source, name, title, code, doubt, lessons, shift, requiredFor, optionalFor }: DraftDiscipline,
  courseShift: Shift,
): string {
  return [
    source.isOptional && 'optional',
    `discipline ${name} ${stringLiteral(title)}`,
    code && `code ${codeLiteral(code)}`,
    `lessons ${lessons}`,
    shift !== courseShift && `shift ${shift.name}`,
    requiredFor.length > 0 && `required for ${requiredFor.join(', ')}`,
    optionalFor.length > 0 && `optional for ${optionalFor.join(', ')}`,
    doubt && `// TODO: ${doubt.replace(/\s+/g, ' ')}`,
  ]
    .filter(Boolean)
    .join(' ');
}
