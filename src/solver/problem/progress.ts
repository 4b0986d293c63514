// What workers report. Every worker finds the same parts, and each part has one owner, which proves
// it. A proved part is always taken from its owner, so a solve that the owners finish gives the
// same timetable on any number of cores.
import { maxBy, range, sum } from '../../model/common/collections.js';
import { type Method } from '../base/methods.js';
import type { Clock } from '../base/pace.js';
import { TOLERANCE, type Assignment } from './part.js';

export type Status = 'optimal' | 'feasible' | 'infeasible' | 'unknown';

export interface Progress {
  status: Status;
  /** A lower bound on the figure being minimised. */
  bound: number;
  best?: { assignment: Assignment; cost: number };
  /** `best` is feasible, but fewer overflows or moves may be possible, so there is no bound. */
  isProvisional?: boolean;
  /**
   * For `infeasible`: the indexes of statements that cannot all hold, none of which can be spared.
   */
  culprits?: number[];
  /** For the trace: the methods behind what has improved since this worker's last report. */
  foundBy?: Method[];
  boundBy?: Method[];
  /** The figures part by part, for merging the workers' reports. */
  detail?: { settled: Settled; parts: PartProgress[] };
}

interface Settled {
  settledCost: number;
  witness: Assignment;
  /** A lower bound on the whole problem, independent of the parts' bounds. */
  floor?: number;
}

interface PartProgress {
  ids: number[];
  assignment: Assignment;
  cost: number;
  bound: number;
  isProved: boolean;
}

/** A worker's index among the workers, and its links to the host. */
export interface WorkerRole {
  index: number;
  count: number;
  /** Called when the parts that this worker owns are finished. */
  onDone?: () => void;
  secondsLeft?: Clock;
  /** Returns another worker's optimal timetable, if the host has passed one on. */
  takeOptimum?: () => Progress['best'];
}

export const ALONE: WorkerRole = { index: 0, count: 1 };

/** Returns each part's owner. Parts are dealt largest first, to the least loaded worker. */
export function ownersOf(sizes: number[], workers: number): number[] {
  const loads = range(workers).map(() => 0);
  const owners: number[] = [];
  for (const part of range(sizes.length).sort((a, b) => sizes[b] - sizes[a])) {
    owners[part] = loads.indexOf(Math.min(...loads));
    loads[owners[part]] += sizes[part];
  }
  return owners;
}

export function progressOf(settled: Settled, parts: PartProgress[]): Progress {
  const { settledCost, floor = -Infinity } = settled;
  const cost = settledCost + sum(parts.map(part => part.cost));
  const isProved = parts.every(part => part.isProved) || floor >= cost - TOLERANCE;
  const assignment = [...settled.witness];
  for (const part of parts)
    part.ids.forEach((id, discipline) => {
      assignment[id] = part.assignment[discipline];
    });
  const ofParts = settledCost + sum(parts.map(part => Math.min(part.bound, part.cost)));
  const bound = isProved ? cost : Math.max(floor, ofParts);
  return {
    status: isProved ? 'optimal' : 'feasible',
    bound,
    best: { assignment, cost },
    detail: { settled, parts },
  };
}

/** Merges the workers' reports into the best timetable and lower bound of each part. */
export function merged(workers: Progress[]): Progress {
  const details = workers.flatMap(({ detail }) => detail ?? []);
  if (details.length === 0)
    return (
      workers.find(({ culprits }) => culprits) ??
      workers.find(({ status }) => status !== 'unknown') ??
      workers[0]
    );
  return progressOf(
    details[0].settled,
    details[0].parts.map((_, index) => {
      const views = details.map(({ parts }) => parts[index]);
      const cheapest = maxBy(views, ({ cost }) => -cost);
      const bound = Math.max(...views.map(view => view.bound));
      // A helper's timetable that meets the owner's lower bound is proved too. The host later
      // passes it on to the owner.
      return (
        views.find(({ isProved }) => isProved) ?? {
          ...cheapest,
          bound,
          isProved: bound >= cheapest.cost - TOLERANCE,
        }
      );
    }),
  );
}
