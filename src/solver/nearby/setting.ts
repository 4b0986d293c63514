// The input of a search near a reference timetable, and the data that all its runs share.

import { groupBy, maxBy, range, sum } from '../../model/common/collections.js';
import type { SiteChoice } from '../../model/rooms/sites.js';
import type { Enrolment, Schedule } from '../../model/sectioning/enrolment.js';
import type { Timetable } from '../../model/semester.js';
import { sameTimes } from '../../model/time/week.js';
import { Geometry } from '../problem/geometry.js';
import type { Assignment } from '../problem/part.js';
import type { Problem } from '../problem/problem.js';
import { limitsOf, type Quota } from '../problem/quota.js';
import { type SectionedSetting, sectionedSettingOf } from '../search/objectives/sections.js';
import { RoomCheck } from '../search/rooms/room-check.js';
import { Reduction } from '../stating/reduce.js';

/** Plain data, for a worker. The problem's dislikes decide between timetables of equal cost. */
export interface Nearby {
  /** The timetable that moves are counted from. */
  reference: Timetable;
  mostMoves: number;
  /** A feasible timetable to improve on, which is also a second start. */
  toBeat?: Assignment;
  /** The sectionings of `reference` and `toBeat`. */
  schedules?: { reference: Schedule[]; toBeat?: Schedule[] };
  /** The disciplines of the semester that each teacher gives, and that each turma requires. */
  people: { classes: number[][]; periodsADay: number };
  /** Whether the options lost are minimised. The enrolment then accounts for the whole figure. */
  countsLosses: boolean;
}

export interface NearbySetting extends SectionedSetting {
  nearby: Nearby;
  /**
   * For each discipline of the problem, those of the semester that it stands for. A site has none.
   */
  members: number[][];
  /** Each discipline's pattern in the reference, or a substitute if that is no longer allowed. */
  home: Assignment;
  /** The moves that each discipline counts as when it is away from `home`. */
  sizes: number[];
  /**
   * The disciplines whose reference pattern is no longer allowed, and which always count as moved.
   */
  evicted: Set<number>;
  /** For each discipline and pattern, the lessons at times that its teachers avoid. */
  avoided: Map<number, number>[];
  /** For each discipline, the ids of its lessons' sites. */
  sitesOf: number[][];
}

/** Returns undefined if the problem is infeasible without any search. */
export function nearbySettingOf(
  problem: Problem,
  nearby: Nearby,
  enrolment?: Enrolment,
): NearbySetting | undefined {
  const { patterns, choices, classOf } = problem;
  const ids = range(choices.length);
  const byClass = groupBy(classOf.keys(), index => classOf[index]);
  const members = ids.map(id => byClass.get(id) ?? []);
  const placed = members.map(own =>
    own.map(index => nearby.reference[index]).filter(({ length }) => length > 0),
  );
  const isHome = (id: number, pattern: number): boolean =>
    placed[id].every(times => sameTimes(times, patterns[pattern]));

  const reduction = new Reduction(problem, new Geometry(problem.blocks, patterns), choices, [
    ...limitsOf(problem),
    ...overflowQuota(problem, nearby, isHome),
  ]);
  if (reduction.isPlainlyInfeasible) return undefined;
  const setting = sectionedSettingOf(
    problem,
    enrolment ?? NOBODY,
    reduction,
    new RoomCheck(problem),
    nearby.countsLosses,
  );
  const home = setting.part.options.map((options, id) => {
    const own =
      placed[id].length > 0 ? options.find(({ pattern }) => isHome(id, pattern)) : undefined;
    const fallback = members[id].length > 0 ? nearby.toBeat?.[id] : undefined;
    return own?.pattern ?? fallback ?? maxBy(options, ({ dislike }) => -dislike).pattern;
  });
  const hostOf = ({ need }: SiteChoice): number =>
    classOf[problem.roomDemand!.needs[need].members[0]];
  const sitesOf = groupBy(problem.sites ?? [], hostOf);
  return {
    ...setting,
    nearby,
    members,
    home,
    sizes: placed.map(({ length }) => length),
    evicted: new Set(ids.filter(id => !isHome(id, home[id]))),
    avoided: choices.map(
      own => new Map(own.flatMap(({ pattern, avoided }) => (avoided ? [[pattern, avoided]] : []))),
    ),
    sitesOf: ids.map(id => (sitesOf.get(id) ?? []).map(site => site.id)),
  };
}

const NOBODY: Enrolment = { courses: 0, groups: [], seats: [], pairs: [], start: [] };

/** Limits overflows, which come before cost, to those of `toBeat`, or else of the reference. */
function overflowQuota(
  { choices }: Problem,
  { toBeat }: Nearby,
  isHome: (id: number, pattern: number) => boolean,
): Quota[] {
  const members = range(choices.length).filter(id =>
    choices[id].some(({ overflow }) => overflow > 0),
  );
  const held = members.map(id =>
    choices[id].find(({ pattern }) => (toBeat ? pattern === toBeat[id] : isHome(id, pattern))),
  );
  const limit = sum(held.map(choice => choice?.overflow ?? 0));
  return members.length > 0
    ? [{ members, limit, isPriced: false, amountOf: (_, { overflow }) => overflow }]
    : [];
}

export function isAway({ home, evicted }: NearbySetting, id: number, pattern: number): boolean {
  return pattern !== home[id] || evicted.has(id);
}

export function movesIn(setting: NearbySetting, assignment: Assignment): number {
  let moves = 0;
  for (let id = 0; id < assignment.length; id++)
    if (isAway(setting, id, assignment[id])) moves += setting.sizes[id];
  return moves;
}
