// Overflow ties two shifts into one part. Once it is decided who overflows they come apart again, so where there are few ways
// to decide, each is a case of its own, and the bound is that of the lowest.
import { components, getOrCreate, maxBy, range, sum } from '../../model/common/collections.js';
import { clash } from '../../model/time/week.js';
import type { Task } from '../base/task.js';
import type { Tools } from '../base/tools.js';
import { FORBIDDEN, Incumbent, restricted, type Assignment, type Part } from '../problem/part.js';
import { branchesOf, narrowed } from './branching.js';
import { settleFeasibility } from './feasibility.js';

/** A group of disciplines that the rest of its case cannot affect. Cases often have some in common. */
interface Component {
  members: number[];
  /** Absent until it is known to have a timetable. */
  incumbent?: Incumbent;
  bound: number;
  isDone: boolean;
  task: Task;
}

type Solve = (part: Part, incumbent: Incumbent, tools: Tools) => Task;

/** The part cut so that no priced budget binds; undefined if that takes more than `most` cases, or no cut at all. */
export function casesOf(part: Part, most: number): Part[] | undefined {
  const binds = ({ budgets }: Part): boolean => budgets.some(({ isPriced }) => isPriced);
  const cases = binds(part) ? [narrowed(part)!] : [];
  for (
    let at = cases.findIndex(binds);
    at >= 0 && cases.length <= most;
    at = cases.findIndex(binds)
  )
    cases.splice(at, 1, ...branchesOf(cases[at], new Map()));
  return cases.length > 1 && cases.length <= most ? cases : undefined;
}

export function* proveByCases(
  cases: Part[],
  incumbent: Incumbent,
  tools: Tools,
  solve: Solve,
): Task {
  const known = new Map<string, Component>();
  const componentsByCase = cases.map(part =>
    independentComponents(part).map(([members, own]) =>
      getOrCreate(
        known,
        JSON.stringify([
          members,
          own.options.map(options => options.map(({ week }) => week)),
          own.budgets,
        ]),
        () => componentOf(members, own, tools, solve),
      ),
    ),
  );
  const boundOf = (ofCase: Component[]): number =>
    sum(
      ofCase.map(({ incumbent: own, bound }) =>
        !own ? bound : own.isProved ? own.cost : own.bound,
      ),
    );

  while (!incumbent.isProved) {
    const lowest = maxBy(componentsByCase, ofCase => -boundOf(ofCase));
    if (
      lowest.every(component => component.incumbent) &&
      sum(lowest.map(component => component.incumbent!.cost)) < incumbent.cutoff
    ) {
      const assignment: Assignment = [];
      for (const component of lowest)
        component.members.forEach((member, at) => {
          assignment[member] = component.incumbent!.assignment[at];
        });
      incumbent.offer(assignment);
    }
    const open = lowest.filter(component => !component.isDone);
    incumbent.raiseBound(boundOf(lowest));
    if (open.length === 0 || incumbent.isProved) return;
    const component = maxBy(open, ({ incumbent: own }) => (own ? own.cost - own.bound : Infinity));
    const step = component.task.next();
    component.isDone = step.done ?? false;
    yield step.value ?? 1;
  }
}

function componentOf(members: number[], part: Part, tools: Tools, solve: Solve): Component {
  const component: Component = { members, bound: 0, isDone: false, task: run() };
  function* run(): Task {
    const rules = {
      ...part,
      options: part.options.map(options => options.map(option => ({ ...option, cost: 0 }))),
      links: part.links.map(links => links.filter(({ cost }) => cost === FORBIDDEN)),
    };
    const found = yield* settleFeasibility(rules, tools);
    if (!found) return void (component.bound = Infinity);
    component.incumbent = new Incumbent(part, found.witness);
    yield* solve(part, component.incumbent, tools);
  }
  return component;
}

function independentComponents(part: Part): [members: number[], Part][] {
  const reach = part.options.map(options => [
    ...new Set(options.flatMap(({ week }) => part.geometry.weeks[week])),
  ]);
  const links = part.links.map((own, discipline) =>
    own.filter(({ other }) => clash(reach[discipline], reach[other])),
  );
  const all = range(part.ids.length);
  const drawing = all.filter(discipline =>
    part.options[discipline].some(({ uses }) => uses.length > 0),
  );
  return components(all, discipline => [
    ...links[discipline].map(({ other }) => other),
    ...(drawing.includes(discipline) ? drawing : []),
  ]).map(members => [members, restricted({ ...part, links }, members)]);
}
