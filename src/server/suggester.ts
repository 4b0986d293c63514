// Caches the suggestions that the view shows. Accepting or undoing a step then moves along the same
// list, so that the suggestions that a coordinator has sent to teachers do not change.

import type { Placement } from '../language/lowering/timetable.js';
import { withRoomsOf } from '../pipeline/load/starting-timetables.js';
import { digestOfProblem } from '../pipeline/evaluate/score.js';
import type { Scored } from '../pipeline/evaluate/score-file.js';
import { type Suggested, suggest } from '../pipeline/solve/suggest.js';
import type { SuggestionsAnswer } from '../protocol.js';

const MOST_KEPT = 8;

interface Plan extends Suggested {
  /** The digest of the problem that the plan was found for. */
  digest: string;
}

export class Suggester {
  /** The latest first. */
  private plans: Plan[] = [];
  /** The running searches, by the timetable's file. */
  private readonly searches = new Map<
    string,
    { key: string; stop: AbortController; answer: Promise<SuggestionsAnswer> }
  >();

  suggest(scored: Scored): Promise<SuggestionsAnswer> {
    const known = this.findStage(scored);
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

  /**
   * Returns the timetable after one of the steps that `suggest` gave. Its rooms are the objects of
   * `scored`'s semester, which may have been read again since the search.
   */
  after(scored: Scored, step: number): Placement | undefined {
    const known = this.findStage(scored);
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

  /**
   * Finds the cached plan and stage that match a timetable. The last stage of a plan with steps
   * does not count, so that a new search starts there.
   */
  private findStage(scored: Scored): { plan: Plan; stage: number } | undefined {
    const [digest, key] = [digestOf(scored), keyOf(scored)];
    for (const plan of this.plans.filter(own => own.digest === digest)) {
      const stage = plan.stages.findIndex(own => keyOf(own) === key);
      if (stage === 0 || (stage > 0 && stage < plan.stages.length - 1)) return { plan, stage };
    }
    return undefined;
  }
}

/** Returns a digest of the problem and of the names, which only the suggestions' sentences use. */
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
