// Before any cost: is there a timetable, how low can a count such as overflow go, and who may add to it?
import { maxBy, memoize, range, sum, unique } from '../../../model/common/collections.js';
import { pick, type Random } from '../../../model/common/random.js';
import { CUT_SHORT, EffortLimit } from '../../base/effort.js';
import { mayUse } from '../../base/methods.js';
import type { Task } from '../../base/task.js';
import type { Tools } from '../../base/tools.js';
import type { Thresholds } from '../../parameters/thresholds.js';
import { missedIn } from '../../problem/constraint.js';
import {
  budgetsUsed,
  conflictSets,
  optionAt,
  type Assignment,
  type Part,
} from '../../problem/part.js';
import { Breakout } from '../../search/breakout.js';
import type { Attempt } from '../../search/objectives/cheapest.js';
import { annealByChains } from '../../search/pair-annealing.js';
import { fewestByBranching, type Fewest } from './fewest.js';
import { IntegerProgram, type NoGood } from './integer-program.js';
import { overfullCliques } from './overfull.js';

/** GLPK cannot be paused, and may never come back from a larger program. */
const MOST_VARIABLES = 20_000;
/** Annealing then goes first, with runs up to this many times the first. */
const LONGEST_ANNEALING = 32;
/** How often the program is first solved again with more no-goods, before annealing has another turn. */
const FIRST_ROUNDS = 8;
const FIRST_EFFORT_ON_BRANCHING = 200_000;
/** A part with more, or with constraints, starts with the breakout method. */
const MANY_OPTIONS = 2000;
const ROUNDS_OF_BREAKOUT = 100;
const EFFORT_ON_THE_HARDEST = 200_000;
/** Annealing has runs up to this many times the first to meet what counting gives. */
const LONGEST_ANNEALING_TO_MEET = 8;

export interface Feasibility {
  /** Legal, with the least count. */
  witness: Assignment;
  least: number;
  /** Holds every discipline that adds to the count in some timetable with the least. */
  mayCount: number[];
  /** In haste, `least` may be only the least that was found. */
  isUnproved?: boolean;
}

/**
 * The part's options hold the count as their cost. Annealing looks for a witness, and GLPK proves that it cannot be bettered.
 * It tries the disciplines near the trouble first: leaving the others out only makes the problem easier, so what is impossible there
 * is impossible in the whole. In haste, any legal witness will do.
 */
export function* settleFeasibility(
  part: Part,
  { glpk, random, thresholds }: Tools,
  earlier?: Assignment,
  acceptsUnproved = false,
): Task<Feasibility | undefined> {
  const rivals = conflictSets(part);
  const widened = widenerOf(part, rivals);
  const noGoods: NoGood[] = [];
  const attemptFrom = (start: Assignment, steps: number): Task<Attempt> =>
    annealByChains(part, start, random, { steps, hot: 0.4, cold: 0.1, breachCost: 2 });
  const guess = firstGuess(part, random, earlier);
  const start = yield* brokenOut(part, guess, random, thresholds);
  if (!start) return undefined;
  let best: Attempt = yield* attemptFrom(start, thresholds.annealing / 4);
  const overfull =
    best.cost > 0 && mayUse('overflow-counting') ? overfullCliques(part, rivals) : [];
  const counted = sum(overfull.map(({ least }) => least));
  const isCounted = (): boolean => best.breaches === 0 && best.cost === counted;
  // A short run often leaves a little that a longer one removes, which spares GLPK and whoever is in haste.
  for (
    let growth = 1, before = Infinity;
    !isCounted() && growth <= LONGEST_ANNEALING_TO_MEET;
    growth *= 2
  ) {
    const isFalling = acceptsUnproved && best.breaches === 0 && best.cost < before;
    if (counted === 0 && !isFalling) break;
    before = best.cost;
    best = yield* attemptFrom(best.assignment, growth * thresholds.annealing);
  }

  let region = troubled(part, best.assignment, rivals);

  for (let growth = 1; best.breaches > 0 || best.cost > 0; growth *= 2) {
    if (isCounted())
      return {
        witness: best.assignment,
        least: counted,
        mayCount: overfull.flatMap(own => own.mayCount),
      };
    if (acceptsUnproved && best.breaches === 0)
      return {
        witness: best.assignment,
        least: best.cost,
        mayCount: [...part.ids.keys()],
        isUnproved: true,
      };

    const steps = growth * thresholds.annealing;
    const next = widened(region);
    const variables = sum(next.map(discipline => part.options[discipline].length));
    if (variables > MOST_VARIABLES && steps < LONGEST_ANNEALING * thresholds.annealing) {
      best = yield* attemptFrom(best.assignment, steps);
      region = troubled(part, best.assignment, rivals);
      continue;
    }

    region = next;
    const packing = new IntegerProgram(part, region, rivals, noGoods, glpk);
    for (const clique of overfull) packing.require(clique);
    const fewest = yield* fewestIn(part, region, packing, growth);
    if (!fewest) return undefined;
    const { least, legal } = fewest;
    const isWhole = region.length === part.ids.length;
    const isMet = best.breaches === 0 && best.cost === least;
    const solved =
      isWhole && legal && part.ids.map((_, discipline) => legal.get(discipline)!.pattern);
    const witness = solved || (isMet && best.assignment);
    if (witness) return { witness, least, mayCount: least > 0 ? packing.whoMayCount(least) : [] };
    best = yield* attemptFrom(best.assignment, steps);
  }
  return { witness: best.assignment, least: 0, mayCount: [] };
}

/**
 * Legal, or as near as it came; undefined if there is no timetable. The integer program learns constraints so slowly that a large part
 * with any stays here long. So between rounds, those who give most trouble are tried by themselves.
 */
function* brokenOut(
  part: Part,
  guess: Assignment,
  random: Random,
  thresholds: Thresholds,
): Task<Assignment | undefined> {
  const isLarge = sum(part.options.map(({ length }) => length)) > MANY_OPTIONS;
  const hasConstraints = part.constraints.length > 0;
  if ((!isLarge && !hasConstraints) || !mayUse('breakout')) return guess;
  const breakout = new Breakout(part, guess, random);
  for (let round = 1; round <= (isLarge && hasConstraints ? ROUNDS_OF_BREAKOUT : 1); round++) {
    yield* breakout.run((thresholds.annealing / 4) * guess.length);
    if (breakout.breaches === 0) break;
    const effort = new EffortLimit(EFFORT_ON_THE_HARDEST);
    if (isLarge && fewestByBranching(part, breakout.hardest, effort) === undefined)
      return undefined;
    yield effort.spent;
  }
  return breakout.patterns;
}

/** Where the program has not yet learnt enough of the constraints, branching has a turn. */
function* fewestIn(
  part: Part,
  region: number[],
  packing: IntegerProgram,
  growth: number,
): Task<Fewest | undefined> {
  const packed = yield* packing.leastCount(growth * FIRST_ROUNDS);
  if (!packed || packed.legal) return packed;
  const effort = new EffortLimit(growth * FIRST_EFFORT_ON_BRANCHING);
  const branched = fewestByBranching(part, region, effort);
  yield effort.spent;
  return branched === CUT_SHORT ? packed : branched;
}

/** The least disliked patterns are those of the saved timetable, which is often legal as it is. */
function firstGuess(part: Part, random: Random, earlier?: Assignment): Assignment {
  return part.options.map((options, discipline) => {
    const kept = options.find(({ pattern }) => pattern === earlier?.[discipline]);
    if (kept) return kept.pattern;
    const free = options.filter(({ cost }) => cost === 0);
    const cheapest = free.length > 0 ? free : options;
    const { dislike: least } = maxBy(cheapest, ({ dislike }) => -dislike);
    const kindest = cheapest.filter(({ dislike }) => dislike === least);
    return pick(random, kindest).pattern;
  });
}

/** Those that add to the count, or are in a rule that is broken. */
function troubled(part: Part, assignment: Assignment, rivals: Set<number>[]): number[] {
  const chosen = assignment.map((pattern, discipline) => optionAt(part, discipline, pattern)!);
  const used = budgetsUsed(part, chosen);
  const broken = part.constraints.filter(constraint => missedIn(constraint, assignment) > 0);
  const inBroken = new Set(broken.flatMap(({ members }) => members));
  return range(assignment.length).filter(
    discipline =>
      chosen[discipline].cost > 0 ||
      inBroken.has(discipline) ||
      chosen[discipline].uses.some(({ budget }) => used[budget] > part.budgets[budget].limit) ||
      [...rivals[discipline]].some(rival =>
        part.geometry.clash(assignment[discipline], assignment[rival]),
      ),
  );
}

/** Gives a region with all that share a rule with it, or if that adds nobody, the whole part. */
function widenerOf(part: Part, rivals: Set<number>[]): (region: number[]) => number[] {
  const everyone = range(part.ids.length);
  const budgetsOf = memoize((discipline: number) => {
    const budgets = new Set<number>();
    for (const { uses } of part.options[discipline])
      for (const { budget } of uses) budgets.add(budget);
    return budgets;
  });
  return region => {
    const budgets = unique(region.flatMap(discipline => [...budgetsOf(discipline)]));
    const sharing = everyone.filter(discipline =>
      budgets.some(budget => budgetsOf(discipline).has(budget)),
    );
    const constrained = part.constraints
      .filter(({ members }) => members.some(member => region.includes(member)))
      .flatMap(({ members }) => members);
    const ofRivals = region.flatMap(discipline => [...rivals[discipline]]);
    const wider = unique([...region, ...ofRivals, ...sharing, ...constrained]);
    return wider.length > region.length ? wider : everyone;
  };
}
