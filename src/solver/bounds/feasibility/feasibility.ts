// Decides whether a part has a legal timetable, and minimises a count, such as of overflows.
import { maxBy, memoize, range, sum, unique } from '../../../model/common/collections.js';
import { pick, type Random } from '../../../model/common/random.js';
import { CUT_SHORT, EffortLimit } from '../../base/effort.js';
import { mayUse } from '../../base/methods.js';
import type { Task } from '../../base/task.js';
import type { Tools } from '../../base/tools.js';
import { FEASIBILITY } from '../../parameters/bounds.js';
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

export interface Feasibility {
  /** A legal timetable with the least count. */
  witness: Assignment;
  least: number;
  /** Includes every discipline that adds to the count in some least-count timetable. */
  mayCount: number[];
  /** Set if, under `acceptsUnproved`, `least` is only the least count found. */
  isUnproved?: boolean;
}

/**
 * Returns a legal timetable with the least count, or undefined if there is none. Each option's cost
 * is what it adds to the count. With `acceptsUnproved`, any legal timetable will do.
 *
 * Annealing finds the timetable, and GLPK proves its count on a growing region around the
 * disciplines that count or break a rule. Omitting the others is a relaxation, so the region's
 * lower bound holds for the part.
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
    annealByChains(part, start, random, { steps, ...FEASIBILITY.annealing });
  const guess = firstGuess(part, random, earlier);
  const start = yield* runBreakout(part, guess, random, thresholds);
  if (!start) return undefined;
  let best: Attempt = yield* attemptFrom(start, thresholds.annealing * FEASIBILITY.firstRun);
  const overfull =
    best.cost > 0 && mayUse('overflow-counting') ? overfullCliques(part, rivals) : [];
  const counted = sum(overfull.map(({ least }) => least));
  const isCounted = (): boolean => best.breaches === 0 && best.cost === counted;
  // Longer runs often meet the counting bound, which spares GLPK. With `acceptsUnproved`, they also
  // go on while the count falls.
  for (
    let growth = 1, before = Infinity;
    !isCounted() && growth <= FEASIBILITY.longestRunToMeetCounting;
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
    if (
      variables > FEASIBILITY.mostVariables &&
      steps < FEASIBILITY.longestRunBeforeGlpk * thresholds.annealing
    ) {
      best = yield* attemptFrom(best.assignment, steps);
      region = troubled(part, best.assignment, rivals);
      continue;
    }

    region = next;
    const program = new IntegerProgram(part, region, rivals, noGoods, glpk);
    for (const clique of overfull) program.require(clique);
    const fewest = yield* fewestIn(part, region, program, growth);
    if (!fewest) return undefined;
    const { least, legal } = fewest;
    const isWhole = region.length === part.ids.length;
    const isMet = best.breaches === 0 && best.cost === least;
    const ofProgram =
      isWhole && legal && part.ids.map((_, discipline) => legal.get(discipline)!.pattern);
    const witness = ofProgram || (isMet && best.assignment);
    if (witness) return { witness, least, mayCount: least > 0 ? program.whoMayCount(least) : [] };
    best = yield* attemptFrom(best.assignment, steps);
  }
  return { witness: best.assignment, least: 0, mayCount: [] };
}

/**
 * Returns the breakout method's timetable, which may still break rules, or undefined if no legal
 * one exists. A large part with constraints gets many rounds, since the integer program learns
 * constraints slowly. Between rounds, branching tries to prove the hardest rule infeasible.
 */
function* runBreakout(
  part: Part,
  guess: Assignment,
  random: Random,
  thresholds: Thresholds,
): Task<Assignment | undefined> {
  const isLarge = sum(part.options.map(({ length }) => length)) > FEASIBILITY.manyOptions;
  const hasConstraints = part.constraints.length > 0;
  if ((!isLarge && !hasConstraints) || !mayUse('breakout')) return guess;
  const breakout = new Breakout(part, guess, random);
  const rounds = isLarge && hasConstraints ? FEASIBILITY.breakoutRounds : 1;
  for (let round = 1; round <= rounds; round++) {
    yield* breakout.run(thresholds.annealing * FEASIBILITY.breakoutRun * guess.length);
    if (breakout.breaches === 0) break;
    const effort = new EffortLimit(FEASIBILITY.hardestRuleEffort);
    if (isLarge && fewestByBranching(part, breakout.hardest, effort) === undefined)
      return undefined;
    yield effort.spent;
  }
  return breakout.patterns;
}

/**
 * Returns a region's least count, or a lower bound on it, or undefined if it is infeasible.
 * Branching takes over if the integer program's solutions still break constraints.
 */
function* fewestIn(
  part: Part,
  region: number[],
  program: IntegerProgram,
  growth: number,
): Task<Fewest | undefined> {
  const solved = yield* program.leastCount(growth * FEASIBILITY.firstNoGoodRounds);
  if (!solved || solved.legal) return solved;
  const effort = new EffortLimit(growth * FEASIBILITY.firstBranchingEffort);
  const branched = fewestByBranching(part, region, effort);
  yield effort.spent;
  return branched === CUT_SHORT ? solved : branched;
}

/**
 * Returns the `earlier` patterns where possible, and elsewhere the least disliked. Those are the
 * saved timetable's, which is often legal as it is.
 */
function firstGuess(part: Part, random: Random, earlier?: Assignment): Assignment {
  return part.options.map((options, discipline) => {
    const kept = options.find(({ pattern }) => pattern === earlier?.[discipline]);
    if (kept) return kept.pattern;
    const free = options.filter(({ cost }) => cost === 0);
    const cheapest = free.length > 0 ? free : options;
    const { dislike: least } = maxBy(cheapest, ({ dislike }) => -dislike);
    const leastDisliked = cheapest.filter(({ dislike }) => dislike === least);
    return pick(random, leastDisliked).pattern;
  });
}

/** Returns the disciplines that add to the count or take part in a broken rule. */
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

/**
 * Returns a function that adds to a region every discipline that shares a rule with it. If there is
 * none to add, the region becomes the whole part.
 */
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
