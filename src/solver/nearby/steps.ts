// Cuts the changes from the reference to a better timetable into small steps, each of which leaves
// a feasible timetable. The steps that save most per class moved come first.

import { sum } from '../../model/common/collections.js';
import { SUGGESTIONS } from '../parameters/search.js';
import type { Assignment } from '../problem/part.js';
import { slackAt } from './best.js';
import type { NearbySetting } from './setting.js';
import { Trial } from './trial.js';

interface Step {
  ids: number[];
  saving: number;
  moves: number;
  patterns: Assignment;
}

/**
 * Returns the timetable after each step, and the trial after the last. The steps stop short of the
 * target if no small step saves anything. If the reference breaks a rule, the first step repairs
 * it, however large that step is.
 */
export function stepsTo(
  setting: NearbySetting,
  target: Assignment,
): { steps: Assignment[]; trial: Trial } {
  const { home, evicted, nearby, roomCheck } = setting;
  const trial = new Trial(setting, home, nearby.schedules?.reference);
  const steps: Assignment[] = [];
  if (evicted.size > 0 || trial.solution.breaches > 0 || !roomCheck.hasRoomsFor(home)) {
    repair(trial, target);
    steps.push([...trial.patterns]);
  }
  for (let step = nextStep(trial, target); step; step = nextStep(trial, target)) {
    take(trial, step.ids, target);
    steps.push(step.patterns);
  }
  return { steps, trial };
}

/** Moves to the target, and then undoes the moves that feasibility does not need. */
function repair(trial: Trial, target: Assignment): void {
  const { home, evicted, roomCheck } = trial.setting;
  take(trial, differing(trial, target), target);
  for (;;) {
    const away = differing(trial, home).filter(id => !evicted.has(id));
    const back = [...setsAmong(away, SUGGESTIONS.maxStepSize)].find(ids => {
      const step = tried(trial, ids, home);
      return step && roomCheck.hasRoomsFor(step.patterns);
    });
    if (!back) return;
    take(trial, back, home);
  }
}

function nextStep(trial: Trial, target: Assignment): Step | undefined {
  const left = differing(trial, target);
  const chains = left
    .map(id => chainFrom(trial, id, target))
    .filter(({ length }) => length <= SUGGESTIONS.maxStepSize);
  const steps = [...setsAmong(left, SUGGESTIONS.maxStepSize), ...chains]
    .flatMap(ids => tried(trial, ids, target) ?? [])
    .filter(({ saving }) => saving > slackAt(trial.cost))
    .sort((a, b) => b.saving / b.moves - a.saving / a.moves);
  const hasRooms = ({ patterns }: Step): boolean => trial.setting.roomCheck.hasRoomsFor(patterns);
  const best = steps.find(hasRooms);
  // If a subset of the best step saves something by itself, the smallest such subset goes first.
  const parts = steps.filter(({ ids }) => ids.every(id => best?.ids.includes(id)));
  return parts.sort((a, b) => a.moves - b.moves).find(hasRooms);
}

/** Returns the classes whose pattern or sites differ from `patterns`. */
function differing({ setting, patterns: now }: Trial, patterns: Assignment): number[] {
  const { part, members, sitesOf } = setting;
  const differs = (id: number): boolean =>
    [id, ...sitesOf[id]].some(own => now[own] !== patterns[own]);
  return part.ids.filter(id => members[id].length > 0 && differs(id));
}

/**
 * Returns a class, the rivals that block its target pattern, those that block theirs, and so on.
 */
function chainFrom(
  { solution, setting, patterns }: Trial,
  first: number,
  target: Assignment,
): number[] {
  const chain = new Set([first]);
  for (const id of chain)
    for (const rival of solution.rivals[id])
      if (setting.part.geometry.clash(target[id], patterns[rival])) chain.add(rival);
  return [...chain];
}

/** Yields subsets by rising size, and stops before a size that has too many. */
function* setsAmong(ids: number[], mostSize: number): Generator<number[]> {
  let sets = ids.map(id => [id]);
  for (let size = 1; size <= mostSize && sets.length > 0; size++) {
    yield* sets;
    if ((sets.length * (ids.length - size)) / (size + 1) > SUGGESTIONS.maxSubsets) return;
    sets = sets.flatMap(set => ids.filter(id => id > set.at(-1)!).map(id => [...set, id]));
  }
}

/** Returns the step that moves `ids`, or undefined if it breaks a rule. The trial is restored. */
function tried(trial: Trial, ids: number[], patterns: Assignment): Step | undefined {
  const { cost, setting } = trial;
  place(trial, ids, patterns);
  const isFeasible = trial.solution.breaches === 0 && trial.price();
  const moves = sum(ids.map(id => setting.sizes[id]));
  const step = isFeasible
    ? { ids, moves, saving: cost - trial.cost, patterns: [...trial.patterns] }
    : undefined;
  trial.undo();
  return step;
}

function take(trial: Trial, ids: number[], patterns: Assignment): void {
  place(trial, ids, patterns);
  trial.price();
}

function place(trial: Trial, ids: number[], patterns: Assignment): void {
  trial.begin();
  for (const id of ids)
    for (const own of [id, ...trial.setting.sitesOf[id]]) trial.place(own, patterns[own]);
}
