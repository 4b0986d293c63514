// Keeps the suggestions that the view shows. Accepting a step, or undoing that, then moves along
// the same list, so that what a coordinator has sent to the teachers does not change under them.

import type { Placement } from '../language/lowering/timetable.js';
import { withRoomsOf } from '../pipeline/load/starting-timetables.js';
import { digestOfProblem } from '../pipeline/evaluate/score.js';
import type { Scored } from '../pipeline/evaluate/score-file.js';
import { type Suggested, suggest } from '../pipeline/solve/suggest.js';
import type { SuggestionsAnswer } from '../protocol.js';

const MOST_KEPT = 8;

interface Plan extends Suggested {
  /** Of the problem that it was found for. */
  digest: string;
}

export class Suggester {
  /** The latest first. */
  private plans: Plan[] = [];
  /** By the timetable's file. */
  private readonly searches = new Map<
    string,
    { key: string; stop: AbortController; answer: Promise<SuggestionsAnswer> }
  >();

  suggest(scored: Scored): Promise<SuggestionsAnswer> {
    const known = this.placeOf(scored);
    if (known) {
      const { plan, stage } = known;
      const steps = plan.suggestions.steps.slice(stage);
      return Promise.resolve({ ...plan.suggestions, value: plan.stages[stage].value, steps });
    }
    const key = digestOf(scored) + keyOf(scored);
    const running = this.searches.get(scored.file);
    if (running?.key === key) return running.answer;
    running?.stop.abort();
    const stop = new AbortController();
    const answer = this.search(scored, stop.signal).finally(() => {
      if (!stop.signal.aborted) this.searches.delete(scored.file);
    });
    this.searches.set(scored.file, { key, stop, answer });
    return answer;
  }

  /** The timetable after a step of those that `suggest` gave, in the rooms of this reading of the semester. */
  after(scored: Scored, step: number): Placement | undefined {
    const known = this.placeOf(scored);
    const stage = known?.plan.stages[known.stage + step + 1];
    return stage && withRoomsOf(scored.project, stage);
  }

  private async search(scored: Scored, signal: AbortSignal): Promise<SuggestionsAnswer> {
    const { value, diagnostics } = await suggest(scored, { signal });
    if (!value) return { refusal: diagnostics[0].message };
    if (!signal.aborted)
      this.plans = [{ ...value, digest: digestOf(scored) }, ...this.plans].slice(0, MOST_KEPT);
    return value.suggestions;
  }

  /** At the end of a plan, it is time for another. */
  private placeOf(scored: Scored): { plan: Plan; stage: number } | undefined {
    const [digest, key] = [digestOf(scored), keyOf(scored)];
    for (const plan of this.plans.filter(own => own.digest === digest)) {
      const stage = plan.stages.findIndex(own => keyOf(own) === key);
      if (stage === 0 || (stage > 0 && stage < plan.stages.length - 1)) return { plan, stage };
    }
    return undefined;
  }
}

/** The sentences have names in them, which the problem has not. */
function digestOf({ project }: Scored): string {
  const { disciplines, teachers, rooms } = project.semester;
  const names = [...disciplines, ...teachers, ...rooms].map(({ id, title }) => [id, title]);
  return JSON.stringify([
    digestOfProblem(project),
    project.settings.figure,
    project.settings.seed,
    names,
  ]);
}

function keyOf({ timetable, rooms }: Placement): string {
  return JSON.stringify([timetable, rooms.map(own => own.map(({ id }) => id))]);
}
