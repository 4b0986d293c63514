// Anneals near a reference timetable, for the cheapest timetable within a limit on moves, and then
// the least disliked. Suggestions start from the reference; the end of a solve also has a timetable
// to beat.

import type { Random } from '../../model/common/random.js';
import { usualWeightIn } from '../../model/sectioning/enrolment.js';
import type { Task } from '../base/task.js';
import { NEARBY_SEARCH } from '../parameters/search.js';
import { mustHold } from '../problem/constraint.js';
import { TOLERANCE } from '../problem/part.js';
import { type Progress, progressOf } from '../problem/progress.js';
import { selfWeightedMeanOf } from '../problem/typical-costs.js';
import { anneal, type Schedule } from '../search/annealing.js';
import { Best, rankOf } from './best.js';
import { Dislikes } from './dislikes.js';
import { NearbyMove } from './move.js';
import type { NearbySetting } from './setting.js';
import { Shortlist } from './shortlist.js';
import { Trial } from './trial.js';

/** The host compares workers' timetables by cost alone, so moves are added as a tiny cost. */
const COST_OF_A_MOVE_BETWEEN_WORKERS = 10 * TOLERANCE;

export function* searchNearby(
  setting: NearbySetting | undefined,
  random: Random,
  mostEffort: number,
  report: (progress: Progress) => void,
): Task {
  if (!setting) return;
  const { part, nearby, home } = setting;
  const best = new Best(setting, ({ assignment, cost, moves, dislikes }) => {
    const ranked = cost + rankOf(moves, dislikes) * COST_OF_A_MOVE_BETWEEN_WORKERS;
    const whole = { ids: part.ids, assignment, cost: ranked, bound: -Infinity, isProved: false };
    report(progressOf({ settledCost: 0, witness: home }, [whole]));
  });
  const fromReference = (): Trial => new Trial(setting, home, nearby.schedules?.reference);
  const first = nearby.toBeat
    ? new Trial(setting, nearby.toBeat, nearby.schedules?.toBeat)
    : fromReference();
  best.consider(first, new Dislikes(first).price);
  const effort = Math.min(
    mostEffort,
    NEARBY_SEARCH.maxEffortPerOption * part.options.flat().length,
  );
  const hottest = usualGain(fromReference()) * NEARBY_SEARCH.hot;

  const runs = Math.max(NEARBY_SEARCH.minRuns, effort / NEARBY_SEARCH.maxEffortPerRun);
  for (let run = 0; run < runs; run++) {
    // Runs alternate between starting afresh and continuing, cooler, from the best so far.
    const goesOn = best.found !== undefined && run % 2 === (nearby.toBeat ? 0 : 1);
    const trial = goesOn ? best.trial() : fromReference();
    const hot = hottest / NEARBY_SEARCH.cooling ** (random() + Number(goesOn));
    const shortlist = nearby.toBeat ? undefined : new Shortlist(setting, best);
    yield* annealNearby(trial, random, hot, effort / runs, shortlist ?? best);
    if (shortlist) yield* shortlist.handOver();
  }
}

/** Estimates what moving one costly class might save. */
function usualGain(trial: Trial): number {
  const weights = trial.setting.part.constraints
    .filter(own => !mustHold(own))
    .map(({ weight }) => weight);
  return (
    selfWeightedMeanOf(trial.blame()) ||
    selfWeightedMeanOf(weights) ||
    usualWeightIn(trial.setting.enrolment)
  );
}

function annealNearby(
  trial: Trial,
  random: Random,
  hot: number,
  effort: number,
  best: Best | Shortlist,
): Task {
  const quenchingAt = (progress: number): number =>
    Math.max(0, progress - 1 + NEARBY_SEARCH.quenchShare) / NEARBY_SEARCH.quenchShare;
  const heatAt = (progress: number): number =>
    hot / NEARBY_SEARCH.cooling ** progress / NEARBY_SEARCH.quenchCooling ** quenchingAt(progress);

  const move = new NearbyMove(
    trial,
    random,
    progress => NEARBY_SEARCH.movePrice * heatAt(progress),
  );
  const objective = {
    isReached: move.attemptsPerRound === 0,
    roundsBetweenOffers: Infinity,
    record: () => best.consider(trial, move.dislikes.price),
  };
  const schedule: Schedule = {
    pace: (_, spent) => spent / effort,
    temperatureAt: progress => heatAt(progress) / NEARBY_SEARCH.tieCooling ** quenchingAt(progress),
  };
  return anneal([move], objective, schedule, random);
}
