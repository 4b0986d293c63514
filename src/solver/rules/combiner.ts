// Finds a turma's clash-free combinations of sections as the sections move. A section is identified
// by its position among the constraint's members.
import { pairsOf } from '../../model/common/collections.js';
import type { Discipline } from '../../model/semester.js';
import { timesAtRisk } from '../../model/time/teaching-weeks.js';
import { clash, type Times } from '../../model/time/week.js';
import type { Request } from '../../model/units.js';

export interface Choices {
  /** For each request, the sets of sections ("ways") that would meet it. */
  requests: number[][][];
  /** The pairs that can clash only at some times, or at none. */
  exceptions: { a: number; b: number; atRisk: Times }[];
}

export function choicesAmong(members: Discipline[], requests: Request[]): Choices {
  const exceptions = [...pairsOf(members)].flatMap(([a, b]) => {
    const atRisk = a.mayOverlap.includes(b) ? [] : timesAtRisk(a, b);
    return atRisk ? [{ a: members.indexOf(a), b: members.indexOf(b), atRisk }] : [];
  });
  const positionsIn = (request: Request): number[][] =>
    request.map(way => way.map(section => members.indexOf(section)));
  return { requests: requests.map(positionsIn), exceptions };
}

export class Combiner {
  private readonly size: number;
  private readonly times: Times[];
  private readonly atRisk: (Times | undefined)[] = [];
  private readonly clashes: Uint8Array;
  /** Those with the fewest ways first. */
  private readonly requests: number[][][];
  private readonly taken: number[] = [];

  constructor({ requests, exceptions }: Choices, times: Times[]) {
    this.size = times.length;
    this.times = [...times];
    this.clashes = new Uint8Array(this.size ** 2);
    this.requests = requests.toSorted((a, b) => a.length - b.length);
    for (const { a, b, atRisk } of exceptions) {
      this.atRisk[a * this.size + b] = atRisk;
      this.atRisk[b * this.size + a] = atRisk;
    }
    for (const [position, own] of times.entries()) this.move(position, own);
  }

  /** Moves a section, and returns whether any pair began or ceased to clash. */
  move(position: number, to: Times): boolean {
    const { size, times, clashes } = this;
    times[position] = to;
    let hasChanged = false;
    for (let other = 0; other < size; other++) {
      const atRisk = this.atRisk[position * size + other];
      const exposed = atRisk ? to.filter(time => atRisk.includes(time)) : to;
      const isClash = Number(other !== position && clash(exposed, times[other]));
      hasChanged ||= clashes[position * size + other] !== isClash;
      clashes[position * size + other] = isClash;
      clashes[other * size + position] = isClash;
    }
    return hasChanged;
  }

  /** Returns the sections of a combination that leaves at most `leftOut` requests unmet, if any. */
  find(leftOut = 0, requests = this.requests): number[] | undefined {
    this.taken.length = 0;
    return this.goOn(requests, 0, leftOut) ? [...this.taken] : undefined;
  }

  /** Passes each combination to `isEnough` until it returns true, and returns whether it did. */
  some(isEnough: (combination: number[]) => boolean): boolean {
    this.taken.length = 0;
    return this.goOn(this.requests, 0, 0, isEnough);
  }

  isClashFree(combination: number[]): boolean {
    this.taken.length = 0;
    return this.take(combination);
  }

  countStranded(): number {
    const { requests } = this;
    const used = new Set<number>();
    for (const [at, request] of requests.entries()) {
      for (const way of request) {
        if (way.every(section => used.has(section))) continue;
        for (const section of this.find(0, [[way], ...requests.toSpliced(at, 1)]) ?? [])
          used.add(section);
      }
      if (used.size === 0) break;
    }
    return this.size - used.size;
  }

  private goOn(
    requests: number[][][],
    next: number,
    leftOut: number,
    isEnough?: (combination: number[]) => boolean,
  ): boolean {
    if (next === requests.length) return isEnough?.(this.taken) ?? true;
    const { taken } = this;
    const before = taken.length;
    for (const way of requests[next]) {
      if (this.take(way) && this.goOn(requests, next + 1, leftOut, isEnough)) return true;
      taken.length = before;
    }
    return leftOut > 0 && this.goOn(requests, next + 1, leftOut - 1);
  }

  private take(way: number[]): boolean {
    const { taken, clashes, size } = this;
    for (const section of way) {
      for (const other of taken) if (clashes[section * size + other]) return false;
      taken.push(section);
    }
    return true;
  }
}
