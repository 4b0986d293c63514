// Simulated annealing: the one loop that every local search in the solver runs.
import type { Random } from '../../model/common/random.js';
import type { Pace } from '../base/pace.js';
import type { Task } from '../base/task.js';

/** One kind of random change to the solution being searched. */
export interface Move {
  readonly attemptsPerRound: number;
  /** `progress` runs from 0 to 1 over the run. */
  beforeRound?(progress: number): void;
  /** Makes one change, and undoes it if the acceptor refuses. Returns whether it was kept. */
  attempt(acceptor: Acceptor): boolean;
  /** Returns the effort of the round. */
  afterRound(): number;
}

/** Watches the solution being searched, and offers the best states that it sees. */
export interface Objective {
  /** Nothing better can be found, so the run may stop. */
  readonly isReached: boolean;
  readonly roundsBetweenOffers: number;
  /** Called after each change that is kept, so it must be quick. */
  record?(): void;
  /** Called every so many rounds, and at the end of the run. */
  offerBest?(): void;
}

export interface Schedule {
  pace: Pace;
  temperatureAt(progress: number): number;
}

/** The Metropolis rule: a change that raises the objective is kept with chance e^(−rise / T). */
export class Acceptor {
  temperature = 0;

  constructor(private readonly random: Random) {}

  accepts(rise: number): boolean {
    return rise <= 0 || this.random() < Math.exp(-rise / this.temperature);
  }

  /** Draws the same rule's threshold in advance, so a move can stop scoring once it passes it. */
  drawAllowedRise(): number {
    return -this.temperature * Math.log(1 - this.random());
  }
}

/** Returns a geometric cooling schedule. */
export function cooling(hot: number, cold: number): Schedule['temperatureAt'] {
  return progress => hot * (cold / hot) ** progress;
}

/**
 * Anneals once. In each round the temperature falls, and then each kind of move has its attempts.
 */
export function* anneal(
  moves: Move[],
  objective: Objective,
  schedule: Schedule,
  random: Random,
): Task {
  const acceptor = new Acceptor(random);
  let spent = 0;
  for (let round = 1, progress = 0; progress < 1 && !objective.isReached; round++) {
    progress = Math.min(1, schedule.pace(round, spent));
    acceptor.temperature = schedule.temperatureAt(progress);
    for (const move of moves) {
      move.beforeRound?.(progress);
      makeAttempts(move, objective, acceptor);
      const effort = move.afterRound();
      spent += effort;
      yield effort;
    }
    if (round % objective.roundsBetweenOffers === 0) objective.offerBest?.();
  }
  objective.offerBest?.();
}

/** The inner loop is a plain function because V8 optimises those sooner than generators. */
function makeAttempts(move: Move, objective: Objective, acceptor: Acceptor): void {
  for (let left = move.attemptsPerRound; left > 0; left--)
    if (move.attempt(acceptor)) objective.record?.();
}
