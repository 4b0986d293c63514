// Overflow ties two shifts into one part, and they separate again once it is decided which
// disciplines overflow. Where there are few such decisions, each is solved as a case. The part's
// lower bound is the least of the cases' bounds.
import {
  components,
  getOrCreate,
  indexBy,
  maxBy,
  range,
  sum,
  unique,
} from '../../model/common/collections.js';
import { clash } from '../../model/time/week.js';
import { mayUse } from '../base/methods.js';
import type { Task } from '../base/task.js';
import type { Tools } from '../base/tools.js';
import { mustHold } from '../problem/constraint.js';
import { Incumbent } from '../problem/incumbent.js';
import { assembled, FORBIDDEN, restricted, type Part } from '../problem/part.js';
import { branchesOf, narrowed } from './branching.js';
import { settleFeasibility } from './feasibility/feasibility.js';

/** Disciplines that are independent of the rest of their case. Cases often share components. */
interface Component {
  members: number[];
  /** Absent until the component is known to have a timetable. */
  incumbent?: Incumbent;
  hasNoTimetable: boolean;
  isDone: boolean;
  task: Task;
}

type Solve = (part: Part, incumbent: Incumbent, tools: Tools) => Task;

/**
 * Splits the part into cases in which no priced budget binds. Returns undefined if that takes more
 * than `most` cases, or no split at all.
 */
export function casesOf(part: Part, most: number): Part[] | undefined {
  const binds = ({ budgets }: Part): boolean => budgets.some(({ isPriced }) => isPriced);
  const cases = binds(part) ? [narrowed(part)!] : [];
  while (cases.length <= most) {
    const at = cases.findIndex(binds);
    if (at < 0) return cases.length > 1 && mayUse('case-split') ? cases : undefined;
    cases.splice(at, 1, ...branchesOf(cases[at]));
  }
  return undefined;
}

/**
 * Proves the incumbent, always working on the case with the least lower bound. Every timetable is
 * in some case, and costs the sum of that case's components.
 */
export function* proveByCases(
  cases: Part[],
  incumbent: Incumbent,
  tools: Tools,
  solve: Solve,
): Task {
  const known = new Map<string, Component>();
  const componentsByCase = cases.map(part =>
    independentComponents(part).map(([members, own]) => {
      const patterns = own.options.map(options => options.map(({ pattern }) => pattern));
      const key = JSON.stringify([members, patterns, own.budgets]);
      return getOrCreate(known, key, () => componentOf(members, own, tools, solve));
    }),
  );
  const boundOfCase = (ofCase: Component[]): number => sum(ofCase.map(boundOf));

  while (!incumbent.isProved) {
    const lowest = maxBy(componentsByCase, ofCase => -boundOfCase(ofCase));
    const cost = sum(lowest.map(component => component.incumbent?.cost ?? Infinity));
    if (cost < incumbent.cutoff) {
      const solutions = lowest.map(({ members, incumbent: own }) => ({
        members,
        assignment: own!.assignment,
      }));
      incumbent.offer(assembled(solutions));
    }
    incumbent.raiseBound(boundOfCase(lowest));

    const open = lowest.filter(component => !component.isDone);
    if (open.length === 0 || incumbent.isProved) return;
    const widest = maxBy(open, ({ incumbent: own }) => (own ? own.cost - own.bound : Infinity));
    const step = widest.task.next();
    widest.isDone = step.done ?? false;
    yield step.value ?? 1;
  }
}

function boundOf({ incumbent, hasNoTimetable }: Component): number {
  if (!incumbent) return hasNoTimetable ? Infinity : 0;
  return incumbent.isProved ? incumbent.cost : incumbent.bound;
}

function componentOf(members: number[], part: Part, tools: Tools, solve: Solve): Component {
  const component: Component = { members, hasNoTimetable: false, isDone: false, task: run() };
  function* run(): Task {
    const found = yield* settleFeasibility(rulesOf(part), tools);
    component.hasNoTimetable = !found;
    if (!found) return;
    component.incumbent = new Incumbent(part, found.witness);
    yield* solve(part, component.incumbent, tools);
  }
  return component;
}

/** Returns the part without its costs and wishes. */
function rulesOf(part: Part): Part {
  return {
    ...part,
    options: part.options.map(options => options.map(option => ({ ...option, cost: 0 }))),
    links: part.links.map(links => links.filter(({ cost }) => cost === FORBIDDEN)),
    constraints: part.constraints.filter(mustHold),
  };
}

function independentComponents(part: Part): [members: number[], Part][] {
  const possibleTimes = part.options.map(options =>
    unique(options.flatMap(({ pattern }) => part.geometry.patterns[pattern])),
  );
  const links = part.links.map((own, discipline) =>
    own.filter(({ other }) => clash(possibleTimes[discipline], possibleTimes[other])),
  );
  const all = range(part.ids.length);
  const drawing = all.filter(discipline =>
    part.options[discipline].some(({ uses }) => uses.length > 0),
  );
  const groups = [drawing, ...part.constraints.map(({ members }) => members)];
  const groupsWith = indexBy(groups, members => members);
  const tiedTo = (discipline: number): number[] => [
    ...links[discipline].map(({ other }) => other),
    ...(groupsWith.get(discipline) ?? []).flat(),
  ];
  return components(all, tiedTo).map(members => [members, restricted({ ...part, links }, members)]);
}
