import { t } from '@vscode/l10n';
import type { AstNode } from 'langium';
import { parseTerm } from '../../tables/term.js';
import { MOST_WEEKS } from '../../model/time/teaching-weeks.js';
import { error, type Finding } from './finding.js';
import type * as ast from '../generated/ast.js';
import { isLessonCount, MOST_LESSONS } from '../lowering/lessons.js';
import { MOST_SECONDS, MOST_SEED } from '../lowering/solve-settings.js';
import { teachingWeeksFrom } from '../lowering/teaching-weeks.js';
import { numberOf, numbersOf } from '../parsing/lexing.js';

type Valued = AstNode & { value?: string };

const isWhole =
  (least: number, most: number) =>
  (value: number): boolean =>
    Number.isInteger(value) && least <= value && value <= most;

function valueMustBe(
  what: () => string,
  isRight: (value: number) => boolean,
): (node: Valued) => Finding[] {
  return node =>
    node.value === undefined || isRight(numberOf(node.value))
      ? []
      : [
          error('value/out-of-range', t`${node.value} cannot be used here. Write ${what()}.`, {
            node,
            property: 'value',
          }),
        ];
}

export const countMustBePositive = valueMustBe(
  () => t`a whole number from 1 up`,
  isWhole(1, Infinity),
);
export const lessonsMustBeWhole = valueMustBe(
  () => t`a whole number from 0 to ${MOST_LESSONS}`,
  isLessonCount,
);
export const alphaMustBeAFraction = valueMustBe(
  () => t`a number above 0 and at most 1, such as 0.9`,
  alpha => alpha > 0 && alpha <= 1,
);
export const timeMustBeInRange = valueMustBe(
  () => t`a number of seconds above 0 and at most ${MOST_SECONDS}`,
  seconds => seconds > 0 && seconds <= MOST_SECONDS,
);
export const seedMustBeWhole = valueMustBe(
  () => t`a whole number from 0 to ${MOST_SEED}`,
  isWhole(0, MOST_SEED),
);
export const movesMustBeWhole = valueMustBe(
  () => t`a whole number of disciplines`,
  isWhole(0, Infinity),
);
export const weightMustBeInRange = valueMustBe(
  () => t`a weight above 0 and at most 1000000`,
  weight => weight > 0 && weight <= 1_000_000,
);
export const minutesMustBeWhole = valueMustBe(
  () => t`a whole number of minutes`,
  isWhole(0, 24 * 60),
);
export const costMustBeInRange = valueMustBe(
  () => t`a cost from 0 to 1000000`,
  cost => cost <= 1_000_000,
);

export function lengthsMustBePositive(node: ast.Length): Finding[] {
  const index = node.values.findIndex(value => !numbersOf([value]).every(isWhole(1, MOST_LESSONS)));
  if (index < 0) return [];
  const message = t`${node.values[index]} cannot be used here. Write the periods that a lesson lasts, such as 2.`;
  return [error('value/out-of-range', message, { node, property: 'values', index })];
}

export function weeksMustRunForwards(node: ast.TeachingWeeks): Finding[] {
  if (teachingWeeksFrom(node)) return [];
  const message = t`These weeks cannot be read. Number them from 1 to ${MOST_WEEKS}, the earlier first, as in "weeks 1-8, 10".`;
  return [error('value/out-of-range', message, { node })];
}

export function valueMustBeATerm(
  node: ast.SemesterName | ast.ReferenceTerm | ast.FilePeriod,
): Finding[] {
  if (parseTerm(node.value) !== undefined) return [];
  return [
    error(
      'value/not-a-period',
      t`${node.value} is not a period. Write the year and the term, as in 2016.2.`,
      { node, property: 'value' },
    ),
  ];
}

export function turmaSemesterMustBeWhole(node: ast.Turma): Finding[] {
  if (isWhole(0, 99)(numberOf(node.semester))) return [];
  return [
    error(
      'value/out-of-range',
      t`${node.semester} cannot be used here. Write the turma's semester within its course, such as 2.`,
      { node, property: 'semester' },
    ),
  ];
}
