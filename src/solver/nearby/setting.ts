// A search near a reference timetable: what it is asked, and what all its runs share.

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

/** As plain data, for a worker. The problem's dislikes decide between timetables of equal cost. */
export interface Nearby {
  /** Moves are counted from it. */
  reference: Timetable;
  mostMoves: number;
  /** A legal timetable to beat, if the reference is not the only start. */
  rival?: Assignment;
  /** The sectionings that go with the reference and the rival. */
  schedules?: { reference: Schedule[]; rival?: Schedule[] };
  /** The disciplines of the semester that each teacher gives, and that each turma requires. */
  people: { classes: number[][]; periodsADay: number };
  /** Whether it minimises the options lost, which its enrolment then counts alone. */
  countsLosses: boolean;
}

export interface NearbySetting extends SectionedSetting {
  nearby: Nearby;
  /** For each discipline of the problem, those of the semester. A lesson's site has none. */
  members: number[][];
  /** Its pattern in the reference, or else the nearest thing that it may take. */
  home: Assignment;
  /** How many moves it counts as when it is away. */
  sizes: number[];
  /** Those that may no longer have their times in the reference, and so move whatever happens. */
  evicted: Set<number>;
  /** By pattern, the lessons that it would have at times that its teachers avoid. */
  avoided: Map<number, number>[];
  /** The sites of each one's lessons. */
  sitesOf: number[][];
}

/** Undefined if the problem plainly has no timetable. */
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
    const fallback = members[id].length > 0 ? nearby.rival?.[id] : undefined;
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

/** Overflows come before cost, so there may be no more than the rival has, or else the reference. */
function overflowQuota(
  { choices }: Problem,
  { rival }: Nearby,
  isHome: (id: number, pattern: number) => boolean,
): Quota[] {
  const members = range(choices.length).filter(id =>
    choices[id].some(({ overflow }) => overflow > 0),
  );
  const held = members.map(id =>
    choices[id].find(({ pattern }) => (rival ? pattern === rival[id] : isHome(id, pattern))),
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
