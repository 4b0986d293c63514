// A teacher's or a turma's limits and travel: one constraint for those that must hold, and one for
// its wishes.
import { range, unique } from '../../model/common/collections.js';
import { siteChoicesFor, type SiteChoice } from '../../model/rooms/sites.js';
import { needsBuildings, routinesOf, type Routine } from '../../model/routines.js';
import type { Discipline, Semester } from '../../model/semester.js';
import { shareAWeek, weeksAt } from '../../model/time/teaching-weeks.js';
import { timeCount, type Times } from '../../model/time/week.js';
import { unavoidableIn } from '../../model/units.js';
import type { Tally } from '../problem/constraint.js';
import { Agenda, type DayRule, type Frame, type Member, type View } from './agenda.js';
import { choicesAmong, Combiner, type Choices } from './combiner.js';
import { settledAmong, shapeOf, type SolverRule, type Terms } from './rule.js';

/** The constraint's positions are its member disciplines, followed by their lessons' sites. */
interface Limits extends Frame {
  views: View[];
  rules: DayRule[];
  /** The members that are in every combination. */
  sure: number[];
  choices?: Choices;
  /** For wishes: the constraint's weight. The tally reports prices in multiples of it. */
  unit?: number;
}

export const limits: SolverRule<Limits> = {
  termsOf: semester => ({
    constraints: routinesOf(semester).flatMap(routine => constraintsOn(semester, routine)),
  }),

  tallyOf: (data, places) => new LimitTally(data, [...places]),

  /**
   * Counts only the settled members that are in every combination. More lessons never repair an
   * upper limit, a rest or a journey. They can fill a gap, a short day or an empty day, but only at
   * times that another member may take, which are marked as spare.
   */
  leastWithin(data, places) {
    const settled = settledAmong(places);
    const held = data.sure.filter(member => places[member].length === 1);
    const isSpare = new Uint8Array(timeCount(data.week));
    for (const member of data.members.keys())
      for (const times of held.includes(member) ? [] : places[member])
        for (const time of times) isSpare[time] = 1;
    const agendas = data.views.map(view => new Agenda(data, view, settled, isSpare));
    for (const agenda of agendas) for (const member of held) agenda.hold(member, true);
    return valueOf(data, scoreOf(data, agendas));
  },
};

function constraintsOn(
  semester: Semester,
  routine: Routine,
): NonNullable<Terms<Limits>['constraints']> {
  const { disciplines, requests, closed, weeks } = routine;
  const buildings = unique(semester.rooms.flatMap(({ building }) => building ?? []));
  const sites: SiteChoice[] = [];
  const memberFor = (discipline: Discipline): Member => ({
    ...shapeOf(discipline),
    sites: (needsBuildings(routine) ? siteChoicesFor(semester, discipline) : []).map(choice => ({
      position: disciplines.length + sites.push(choice) - 1,
      buildings: choice.sites.map(([room]) => buildings.indexOf(semester.rooms[room].building!)),
    })),
  });
  const common = {
    week: semester.week,
    closed,
    members: disciplines.map(memberFor),
    views: weeks.map(week => disciplines.map(discipline => shownIn(week, discipline))),
    sure: (requests?.flatMap(unavoidableIn) ?? disciplines).map(own => disciplines.indexOf(own)),
    choices: requests && choicesAmong(disciplines, requests),
  };
  const rules: DayRule[] = [
    ...routine.limits.map(({ kind, value, weight, shift }) => ({
      kind,
      value,
      weight,
      periods: shift?.periods,
      buildings: undefined,
    })),
    ...routine.travels.map(travel => ({
      kind: 'least minutes between buildings' as const,
      value: travel.minutes,
      weight: travel.weight,
      periods: undefined,
      buildings: travel.buildings.map(building => buildings.indexOf(building)),
    })),
  ];

  const members = [...disciplines, ...sites];
  const hard = rules.filter(({ weight }) => weight === undefined);
  const wishes = rules.filter(rule => !hard.includes(rule));
  const unit = Math.max(...wishes.map(({ weight }) => weight!));
  // The hard limits restrict which combination a turma takes, so its wishes need them too.
  const priced = { ...common, unit, rules: requests ? rules : wishes };
  return [
    ...(hard.length > 0 ? [{ members, data: { ...common, rules: hard } }] : []),
    ...(wishes.length > 0 ? [{ members, weight: unit, data: priced }] : []),
  ];
}

function shownIn(week: number, discipline: Discipline): View[number] {
  if (!discipline.weeksByTime) return shareAWeek([week], discipline.weeks);
  const times = Object.keys(discipline.weeksByTime).map(Number);
  return times.filter(time => shareAWeek([week], weeksAt(discipline, time)));
}

interface Score {
  broken: number;
  price: number;
}

function scoreOf({ rules }: Limits, agendas: Agenda[]): Score {
  const score = { broken: 0, price: 0 };
  for (const rule of rules) {
    let worst = 0;
    for (const agenda of agendas) worst = Math.max(worst, agenda.missed(rule));
    if (rule.weight === undefined) score.broken += worst;
    else score.price += rule.weight * worst;
  }
  return score;
}

function valueOf({ unit }: Limits, { broken, price }: Score): number {
  return unit === undefined ? broken : price / unit;
}

/** The score of a turma with no clash-free combination, which also breaks `required`. */
const WITH_NO_COMBINATION: Score = { broken: 1, price: 0 };

class LimitTally implements Tally<Times> {
  private readonly agendas: Agenda[];
  private readonly combiner?: Combiner;
  /** For each position, the member that it is or whose site it is. */
  private readonly owners: number[];
  private held: number[] = [];
  private known?: number;

  constructor(
    private readonly data: Limits,
    private readonly places: Times[],
  ) {
    const { members, views, choices } = data;
    this.agendas = views.map(view => new Agenda(data, view, places));
    this.combiner = choices && new Combiner(choices, places.slice(0, members.length));
    this.owners = [
      ...members.keys(),
      ...members.flatMap(({ sites }, member) => sites.map(() => member)),
    ];
    if (!choices) this.take(range(members.length));
  }

  get missed(): number {
    return (this.known ??= valueOf(
      this.data,
      this.combiner ? this.best(this.combiner) : this.score(),
    ));
  }

  move(position: number, to: Times): void {
    const member = this.owners[position];
    this.places[position] = to;
    this.known = undefined;
    if (position === member) this.combiner?.move(member, to);
    if (this.combiner && !this.held.includes(member)) return;
    for (const agenda of this.agendas) agenda.hold(member, true);
  }

  private score(): Score {
    return scoreOf(this.data, this.agendas);
  }

  /**
   * Returns the best score of any combination. The one held is tried first, since it often still
   * misses nothing.
   */
  private best(combiner: Combiner): Score {
    let best: Score | undefined;
    const missesNothing = (combination: number[]): boolean => {
      this.take(combination);
      const { broken, price } = this.score();
      if (!best || broken < best.broken || (broken === best.broken && price < best.price))
        best = { broken, price };
      return broken + price === 0;
    };
    const isKept =
      this.held.length > 0 && combiner.isClashFree(this.held) && missesNothing(this.held);
    if (!isKept) combiner.some(missesNothing);
    return best ?? WITH_NO_COMBINATION;
  }

  private take(combination: number[]): void {
    for (const agenda of this.agendas) {
      for (const member of this.held) if (!combination.includes(member)) agenda.hold(member, false);
      for (const member of combination) if (!this.held.includes(member)) agenda.hold(member, true);
    }
    this.held = [...combination];
  }
}
