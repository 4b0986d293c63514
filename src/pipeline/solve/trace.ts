// Which method found each timetable and raised each bound, and when.
import type { Figure } from '../../model/costs/enrolments.js';
import type { Method } from '../../solver/base/methods.js';
import type { Searching } from '../../solver/minimise.js';

export interface TraceEvent {
  /** Since the solve began. */
  seconds: number;
  /** `started` comes once for each method, when it is first used. */
  event: 'started' | 'timetable' | 'bound';
  /** Several, where independent parts improved between two reports. */
  methods: Method[];
  figure?: Figure;
  /** Of the whole semester, with the penalty. */
  value?: number;
}

/** A smaller change is rounding. */
const LEAST_CHANGE = 1e-6;

export class Trace {
  readonly events: TraceEvent[] = [];
  private readonly began = performance.now();
  private readonly started = new Set<Method>();
  private last?: Searching;

  get seconds(): number {
    return Math.round(performance.now() - this.began) / 1000;
  }

  noteStart(method: Method): void {
    if (this.started.has(method)) return;
    this.started.add(method);
    this.add({ event: 'started', methods: [method] });
  }

  noteTimetable(method: Method, figure: Figure, value: number): void {
    this.add({ event: 'timetable', methods: [method], figure, value });
  }

  noteProgress(progress: Searching): void {
    const { best, bound, figure, foundBy = [], boundBy = [] } = progress;
    // A search for another figure starts the comparison afresh.
    const last = this.last?.figure === figure ? this.last : undefined;
    this.last = progress;
    if (best && Math.abs(best.cost - (last?.best?.cost ?? Infinity)) > LEAST_CHANGE) {
      const methods: Method[] = foundBy.length > 0 ? foundBy : ['start'];
      this.add({ event: 'timetable', methods, figure, value: best.cost });
    }
    if (bound > (last?.bound ?? 0) + LEAST_CHANGE) {
      // No method reports the bound that needs only counting.
      const methods: Method[] = boundBy.length > 0 ? boundBy : ['counting'];
      this.add({ event: 'bound', methods, figure, value: bound });
    }
  }

  private add(event: Omit<TraceEvent, 'seconds'>): void {
    this.events.push({ seconds: this.seconds, ...event });
  }
}
