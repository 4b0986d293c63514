import type { Move } from './changes.js';
import { t } from '@vscode/l10n';
import { decimal } from '../model/common/wording.js';
import { isExact, type Accuracy, type Figures } from '../model/costs/figures.js';
import type { Report } from './report.js';
import { qualifierOf } from './texts/sentences.js';

interface Side extends Figures {
  name: string;
  penalty: number;
  exact: boolean;
  accuracy: Accuracy;
  /** The number of rule violations. */
  violations: number;
}

export interface Comparison {
  a: Side;
  b: Side;
  /** For each figure, the percentage of `a` that `b` saves; null where that is undefined. */
  saved: Record<keyof Figures, number | null>;
  /** The moves from `a` to `b`. `from` or `to` is empty where a timetable lacks the discipline. */
  moved: Move[];
  /** The costs are an estimate from the curriculum. */
  isFromCurriculum?: boolean;
}

export function comparisonOf(...named: [name: string, report: Report][]): Comparison {
  const [a, b] = named.map(([name, { figures, penalty, accuracy, violations }]): Side => ({
    name,
    ...figures,
    penalty,
    exact: isExact(accuracy),
    accuracy,
    violations: violations.length,
  }));
  const [before, after] = named.map(
    ([, { disciplines }]) => new Map(disciplines.map(({ id, place }) => [id, place])),
  );
  const saved = (figure: keyof Figures): number | null => {
    const [from, to] = [a[figure], b[figure]];
    return from === null || to === null
      ? null
      : from === to
        ? 0
        : from === 0
          ? null
          : Number(((100 * (from - to)) / from).toFixed(2));
  };
  const moved = [...new Set([...after.keys(), ...before.keys()])].map(discipline => ({
    discipline,
    from: before.get(discipline) ?? '',
    to: after.get(discipline) ?? '',
  }));
  return {
    a,
    b,
    saved: { cost: saved('cost'), realCost: saved('realCost'), lost: saved('lost') },
    moved: moved.filter(({ from, to }) => from !== to),
    isFromCurriculum: named.some(([, { curriculum }]) => curriculum) || undefined,
  };
}

/** Returns the table of figures, header first. */
export function comparisonRows({ a, b, saved, isFromCurriculum }: Comparison): string[][] {
  const shown = (value: number | null, digits: number): string =>
    value === null ? '-' : decimal(value, digits);
  const qualifier = ({ accuracy }: Side, figure: keyof Figures): string =>
    figure === 'realCost' ? '' : qualifierOf(accuracy[figure]);
  const figures: [string, keyof Figures, number][] = [
    [t`Options lost`, 'lost', 0],
    [isFromCurriculum ? t`${t`Cost`}, by an estimate from the curriculum` : t`Cost`, 'cost', 2],
    [t`Real cost`, 'realCost', 0],
  ];
  return [
    [t`Figure`, a.name, b.name, t`Saved`],
    ...figures.map(([label, figure, digits]) => [
      label,
      qualifier(a, figure) + shown(a[figure], digits),
      qualifier(b, figure) + shown(b[figure], digits),
      saved[figure] === null ? '-' : `${shown(saved[figure], 1)}%`,
    ]),
    ...(a.penalty + b.penalty > 0
      ? [[t`Penalty`, shown(a.penalty, 2), shown(b.penalty, 2), '-']]
      : []),
    ...(a.violations + b.violations > 0
      ? [[t`Rules broken`, String(a.violations), String(b.violations), '-']]
      : []),
  ];
}
