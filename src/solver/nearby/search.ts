// Anneals near a reference timetable, for the cheapest one within some moves, and then the least
// disliked. Suggestions start from the reference; the end of a solve also has a rival to beat.

import type { Random } from '../../model/common/random.js';
import { usualWeightIn } from '../../model/sectioning/enrolment.js';
import type { Task } from '../base/task.js';
import { mustHold } from '../problem/constraint.js';
import { TOLERANCE } from '../problem/part.js';
import { type Progress, progressOf } from '../problem/progress.js';
import { weightyMeanOf } from '../problem/typical-costs.js';
import { anneal, type Schedule } from '../search/annealing.js';
import { Best, rankOf } from './best.js';
import { Dislikes } from './dislikes.js';
import { NearbyMove } from './move.js';
import type { NearbySetting } from './setting.js';
import { Shortlist } from './shortlist.js';
import { Trial } from './trial.js';

/** A move is priced at this many temperatures, so few are made while hot, and cost decides when cold. */
const PRICE_OF_A_MOVE = 2;
/** More time buys more runs, not longer ones. */
const FEWEST_RUNS = 6;
const MOST_EFFORT_IN_A_RUN = 400_000;
/** The highest temperature, as a share of what one move might save. */
const HOTTEST = 0.2;
/** A run cools steadily by this factor, and in its last share by `QUENCH` besides. */
const COOLING = 5;
const SHARE_QUENCHING = 0.2;
const QUENCH = 100;
/** Meanwhile chance fades by this factor more than the prices do, which settles the ties. */
const FREEZING = 20;
/** Workers' timetables are compared by cost alone, so this breaks their ties. */
const COST_OF_A_MOVE_BETWEEN_WORKERS = 10 * TOLERANCE;
/** Ample for a small semester, for each pattern of each class. */
const MOST_EFFORT_FOR_AN_OPTION = 4000;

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
  const first = nearby.rival
    ? new Trial(setting, nearby.rival, nearby.schedules?.rival)
    : fromReference();
  best.consider(first, new Dislikes(first).price);
  const effort = Math.min(mostEffort, MOST_EFFORT_FOR_AN_OPTION * part.options.flat().length);
  const hottest = usualGain(fromReference()) * HOTTEST;

  const runs = Math.max(FEWEST_RUNS, effort / MOST_EFFORT_IN_A_RUN);
  for (let run = 0; run < runs; run++) {
    // Runs take turns to start afresh, and to go on, cooler, from the best so far.
    const goesOn = best.found !== undefined && run % 2 === (nearby.rival ? 0 : 1);
    const trial = goesOn ? best.trial() : fromReference();
    const hot = hottest / COOLING ** (random() + Number(goesOn));
    const shortlist = nearby.rival ? undefined : new Shortlist(setting, best);
    yield* annealNearby(trial, random, hot, effort / runs, shortlist ?? best);
    if (shortlist) yield* shortlist.handOver();
  }
}

/** What moving a class that is to blame might save. */
function usualGain(trial: Trial): number {
  const weights = trial.setting.part.constraints
    .filter(own => !mustHold(own))
    .map(({ weight }) => weight);
  return (
    weightyMeanOf(trial.blame()) || weightyMeanOf(weights) || usualWeightIn(trial.setting.enrolment)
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
    Math.max(0, progress - 1 + SHARE_QUENCHING) / SHARE_QUENCHING;
  const heatAt = (progress: number): number =>
    hot / COOLING ** progress / QUENCH ** quenchingAt(progress);

  const move = new NearbyMove(trial, random, progress => PRICE_OF_A_MOVE * heatAt(progress));
  const objective = {
    isReached: move.attemptsPerRound === 0,
    roundsBetweenOffers: Infinity,
    record: () => best.consider(trial, move.dislikes.price),
  };
  const schedule: Schedule = {
    pace: (_, spent) => spent / effort,
    temperatureAt: progress => heatAt(progress) / FREEZING ** quenchingAt(progress),
  };
  return anneal([move], objective, schedule, random);
}
