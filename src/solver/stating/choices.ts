// The patterns that each discipline of a problem may take.
import { optionsOf, type Options } from '../../model/checking/options.js';
import { ownViolations } from '../../model/checking/own-rules.js';
import { getOrCreate, range, sum, unique } from '../../model/common/collections.js';
import {
  avoidedLessons,
  homeShift,
  type Discipline,
  type Semester,
  type Timetable,
} from '../../model/semester.js';
import { isInShift, type Times, type Week } from '../../model/time/week.js';
import { PROBLEM_SIZE } from '../parameters/solving.js';
import type { Choice } from '../problem/problem.js';
import type { Earlier } from './earlier.js';

export class Choices {
  /** The distinct patterns met so far. */
  readonly patterns: Times[] = [];
  /** Whether some allowed patterns are left out. */
  readonly isSample: boolean;
  private readonly indexes = new Map<string, number>();
  private readonly mostEach: number;
  /** A sample keeps the patterns of the `earlier` timetables. */
  constructor(
    private readonly semester: Semester,
    private readonly earlier: Earlier,
    private readonly allows: (discipline: Discipline, times: Times) => boolean,
  ) {
    const { week, disciplines } = semester;
    const options = disciplines.map(discipline => optionsOf(week, discipline));
    const counts = options.map(({ home, overflow }) => home.length + overflow.length);
    this.mostEach = mostEach(counts, PROBLEM_SIZE.maxChoices);
    this.isSample = this.mostEach < Infinity || options.some(({ isComplete }) => !isComplete);
  }

  indexOf(times: Times): number {
    return getOrCreate(this.indexes, times.join(), () => this.patterns.push(times) - 1);
  }

  /** Returns the choices whose patterns every member of a class may take. */
  ofClass(members: Discipline[]): Choice[] {
    const { near, saved } = this.earlier;
    const each = members.map(member => this.ofDiscipline(member));
    const common = [...each[0].keys()].filter(pattern => each.every(own => own.has(pattern)));
    const earlierPatterns = [near, saved].map(some =>
      this.indexes.get(some?.[members[0].index].join() ?? ''),
    );
    const kept = unique([
      ...thinned(common, this.mostEach),
      ...common.filter(pattern => earlierPatterns.includes(pattern)),
    ]);
    const total = (pattern: number, measure: 'overflow' | 'dislike'): number =>
      sum(each.map(own => own.get(pattern)![measure]));
    return kept.map(pattern => ({
      pattern,
      overflow: total(pattern, 'overflow'),
      moves: 0,
      dislike: total(pattern, 'dislike'),
    }));
  }

  private ofDiscipline(discipline: Discipline): Map<number, Choice> {
    const { near, saved } = this.earlier;
    const { home, overflow } = withEarlier(this.semester.week, discipline, [near, saved]);

    const choices = new Map<number, Choice>();
    for (const [at, times] of [...home, ...overflow].entries()) {
      if (!this.allows(discipline, times)) continue;
      const pattern = this.indexOf(times);
      const dislike = avoidedLessons(discipline, times);
      choices.set(pattern, { pattern, overflow: Number(at >= home.length), moves: 0, dislike });
    }
    return choices;
  }
}

/**
 * Returns a discipline's patterns. If they are a sample, its allowed earlier patterns are added.
 */
function withEarlier(
  week: Week,
  discipline: Discipline,
  earlier: (Timetable | undefined)[],
): Options {
  const options = optionsOf(week, discipline);
  if (options.isComplete) return options;
  const legal = earlier
    .flatMap(timetable => (timetable ? [timetable[discipline.index]] : []))
    .filter(times => ownViolations(week, discipline, times).length === 0);
  const isHome = (times: Times): boolean => isInShift(week, homeShift(discipline), times);
  return {
    ...options,
    home: [...options.home, ...legal.filter(isHome)],
    overflow: [...options.overflow, ...legal.filter(times => !isHome(times))],
  };
}

/**
 * Returns the cap on each count that keeps their sum within `total`, or infinity if none is needed.
 */
function mostEach(counts: number[], total: number): number {
  let left = total;
  for (const [at, count] of counts.toSorted((a, b) => a - b).entries()) {
    const share = Math.floor(left / (counts.length - at));
    if (count > share) return share;
    left -= count;
  }
  return Infinity;
}

function thinned<T>(values: T[], most: number): T[] {
  if (values.length <= most) return values;
  return range(most).map(step => values[Math.floor((step * values.length) / most)]);
}
