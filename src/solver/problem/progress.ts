// What workers report. All of them find the same parts, and each proves its own. A proved part is always taken from
// its owner, so a solve that its owners finish gives the same timetable on any number of cores.
import { maxBy, range, sum } from '../../model/common/collections.js';
import { type Method } from '../base/methods.js';
import type { Clock } from '../base/pace.js';
import { TOLERANCE, type Assignment } from './part.js';

export type Status = 'optimal' | 'feasible' | 'infeasible' | 'unknown';

export interface Progress {
  status: Status;
  /** No legal timetable does better, in the figure minimised. */
  bound: number;
  best?: { assignment: Assignment; cost: number };
  /** Its timetable is legal, but one with fewer overflows or moves is not yet ruled out, so it has no bound. */
  isProvisional?: boolean;
  /** For `infeasible`: the indexes of statements that cannot all hold, none of which can be spared. */
  culprits?: number[];
  /** For the trace: the methods behind what has improved since this worker's last report. */
  foundBy?: Method[];
  boundBy?: Method[];
  /** What the figures are made of, for putting workers together. */
  detail?: { settled: Settled; parts: PartProgress[] };
}

interface Settled {
  settledCost: number;
  witness: Assignment;
  /** A bound on the whole that is no sum over the parts. */
  floor?: number;
}

interface PartProgress {
  ids: number[];
  assignment: Assignment;
  cost: number;
  bound: number;
  isProved: boolean;
}

/** A worker's place among them all. */
export interface WorkerRole {
  index: number;
  count: number;
  /** Its own parts are done. */
  onDone?: () => void;
  secondsLeft?: Clock;
  /** Another worker's timetable that meets the bound, once this one has been slow to find its own. */
  takeOptimum?: () => Progress['best'];
}

export const ALONE: WorkerRole = { index: 0, count: 1 };

/** The largest part first, each to the worker with least to do. */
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

/** The best that the workers know between them. */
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
      // A helper's timetable may meet the owner's bound. That is a proof too, which the host passes on to the owner.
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
