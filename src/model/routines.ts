// A routine is one teacher's or turma's weekly classes, with the limits on them.
import { ascending, getOrCreate, groupBy, uniqueBy } from './common/collections.js';
import {
  requiredBy,
  taughtBy,
  type Discipline,
  type Limit,
  type Person,
  type Semester,
  type Teacher,
  type Travel,
} from './semester.js';
import { dependsOnRooms } from './time/limit-kinds.js';
import { shareAWeek, weeksOfTheTerm } from './time/teaching-weeks.js';
import type { Times } from './time/week.js';
import { offersAChoice, requestsAmong, type Request } from './units.js';

export interface Routine {
  who: Person;
  name: string;
  disciplines: Discipline[];
  /** Only for a turma with a choice of sections. Its days are those of one combination. */
  requests?: Request[];
  /** The unavailable times. An empty period at such a time does not count as a gap. */
  closed: Times;
  /**
   * One teaching week for each distinct set of lessons. A limit's violation is measured in the
   * worst of these weeks.
   */
  weeks: number[];
  limits: Limit[];
  travels: Travel[];
}

export function isTeacher(who: Person): who is Teacher {
  return 'avoids' in who;
}

export function nameOf(who: Person): string {
  return isTeacher(who) ? who.title : who.id;
}

const known = new WeakMap<Semester, Routine[]>();

/** Returns the routines of the teachers and turmas that have lessons and a limit or travel rule. */
export function routinesOf(semester: Semester): Routine[] {
  return getOrCreate(known, semester, () => {
    const { limits = [], travels = [] } = semester;
    if (limits.length + travels.length === 0) return [];
    const limitsOf = groupBy(limits, ({ who }) => who);
    return bareRoutinesOf(semester)
      .map(routine => ({ ...routine, limits: limitsOf.get(routine.who) ?? [], travels }))
      .filter(routine => routine.limits.length + travels.length > 0)
      .filter(({ disciplines }) => disciplines.length > 0);
  });
}

/** Returns the routine of every teacher and turma, without limits or travel rules. */
export function bareRoutinesOf(semester: Semester): Routine[] {
  if (semester.loosenedFrom) return copiedRoutines(semester.loosenedFrom);
  const term = weeksOfTheTerm(semester.disciplines);
  return [...semester.teachers, ...semester.turmas].map(who => {
    const all = isTeacher(who) ? taughtBy(semester, who) : requiredBy(semester, who);
    const requests = isTeacher(who) ? [] : requestsAmong(all);
    const hasAChoice = requests.some(offersAChoice);
    // Ties (`with`) may rule out a section, and so leave no choice.
    const taken =
      isTeacher(who) || hasAChoice ? all : all.filter(one => requests.flat(2).includes(one));
    const disciplines = hasAChoice ? taken : taken.filter(({ lessons }) => lessons > 0);
    return {
      who,
      name: nameOf(who),
      disciplines,
      requests: hasAChoice ? requests : undefined,
      closed: ascending([...semester.week.closed, ...who.unavailable]),
      weeks: distinctWeeks(disciplines, term),
      limits: [],
      travels: [],
    };
  });
}

/**
 * Returns the routines for a loosened copy (see checking/loosening.ts). Each keeps its original
 * lessons and closed times, because taking a class from a teacher could open a gap.
 */
function copiedRoutines({ original, copyOf }: NonNullable<Semester['loosenedFrom']>): Routine[] {
  return bareRoutinesOf(original).map(routine => ({
    ...routine,
    who: copyOf(routine.who),
    disciplines: routine.disciplines.map(copyOf),
    requests: routine.requests?.map(request => request.map(way => way.map(copyOf))),
  }));
}

function distinctWeeks(disciplines: Discipline[], term: number[]): number[] {
  const lists = disciplines.flatMap(({ weeks, weeksByTime = {} }) => [
    weeks,
    ...Object.values(weeksByTime),
  ]);
  const meetingIn = (week: number): string => lists.map(weeks => shareAWeek([week], weeks)).join();
  return uniqueBy(term, meetingIn);
}

export function needsBuildings({ limits, travels }: Routine): boolean {
  return travels.length > 0 || limits.some(({ kind }) => dependsOnRooms(kind));
}
