// A discipline does not meet when the campus is closed, or when the discipline, its turma or its
// teacher is unavailable.
import { t } from '@vscode/l10n';
import { ascending, unique } from '../../common/collections.js';
import { listOf } from '../../common/wording.js';
import type { Discipline } from '../../semester.js';
import { clash, timeName, timeNames, type Times, type Week } from '../../time/week.js';
import type { Placed, Rule, Statement } from '../rule.js';

/** Someone or something that keeps a discipline out of some times. */
export interface Closure {
  /** Undefined for the campus. */
  name?: string;
  times: Times;
}

export const unavailable: Rule = {
  complaints: { 'rule/unavailable': timesMustBeAvailable },

  statements({ week, turmas, teachers, rooms, disciplines }) {
    const closing = (
      subject: object,
      times: Times,
      textFor: (when: string) => string,
    ): Statement[] => {
      if (times.length === 0) return [];
      const names = times.map(time => timeName(week, time));
      return [{ kind: 'unavailable', subject, text: textFor(listOf(names, 'or', 4)) }];
    };
    return [
      ...closing(week, week.closed, when => t`The campus is closed at ${when}`),
      ...[...turmas, ...disciplines].flatMap(one =>
        closing(one, one.unavailable, when => t`${one.id} cannot meet at ${when}`),
      ),
      ...teachers.flatMap(one =>
        closing(one, one.unavailable, when => t`${one.title} cannot teach at ${when}`),
      ),
      ...rooms.flatMap(one =>
        closing(one, one.unavailable, when => t`${one.id} is unavailable at ${when}`),
      ),
    ];
  },

  deleteStatements({ original, copyOf, isKept }) {
    const { week, turmas, teachers, rooms, disciplines } = original;
    if (!isKept('unavailable', week)) copyOf(week).closed = [];
    for (const one of [...turmas, ...teachers, ...rooms, ...disciplines])
      if (!isKept('unavailable', one)) copyOf(one).unavailable = [];
  },
};

/**
 * Returns everything that closes times to a discipline. A turma's unavailability applies to its own
 * disciplines and those that it requires, but not to another turma's that it may take as electives.
 */
export function closuresOf(week: Week, discipline: Discipline): Closure[] {
  const turmas = unique([discipline.turma, ...discipline.requiredFor]);
  return [
    { times: week.closed },
    { name: discipline.id, times: discipline.unavailable },
    ...turmas.map(({ id, unavailable }) => ({ name: id, times: unavailable })),
    ...discipline.teachers.map(({ title, unavailable }) => ({ name: title, times: unavailable })),
  ].filter(({ times }) => times.length > 0);
}

export function closureText({ name }: Closure): string {
  return name === undefined ? t`the campus is closed` : t`${name} is unavailable`;
}

export function closedTimesOf(week: Week, discipline: Discipline): Times {
  return ascending(closuresOf(week, discipline).flatMap(({ times }) => times));
}

function timesMustBeAvailable({ week, discipline, times }: Placed): string | undefined {
  const closure = closuresOf(week, discipline).find(closed => clash(times, closed.times));
  if (!closure) return undefined;
  const when = timeNames(
    week,
    times.filter(time => closure.times.includes(time)),
  );
  return closure.name === undefined
    ? t`The campus is closed at ${when}. Move ${discipline.id}, or solve again.`
    : t`${closure.name} is unavailable at ${when}. Move ${discipline.id}, or solve again.`;
}
