// Overflow ties two shifts into one part. Once it is decided who overflows they come apart again, so where there are few ways
// to decide, each is a case of its own, and the bound is that of the lowest.
import { components, getOrCreate, maxBy, range, sum } from '../../model/common/collections.js';
import { clash } from '../../model/time/week.js';
import { branchesOf, narrowed } from './branching.js';
import { settleFeasibility } from './feasibility.js';
import { FORBIDDEN, restricted, Standing, type Assignment, type Part } from '../problem/part.js';
import type { Task } from '../base/task.js';
import type { Tools } from '../base/tools.js';

/** A group of disciplines that the rest of its case cannot affect. Cases often have some in common. */
interface Side {
  members: number[];
  /** Absent until it is known to have a timetable. */
  standing?: Standing;
  bound: number;
  isDone: boolean;
  task: Task;
}

type Solve = (part: Part, standing: Standing, tools: Tools) => Task;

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

export function* proveByCases(cases: Part[], standing: Standing, tools: Tools, solve: Solve): Task {
  const known = new Map<string, Side>();
  const sidesOf = cases.map(part =>
    independentSides(part).map(([members, own]) =>
      getOrCreate(
        known,
        JSON.stringify([
          members,
          own.options.map(options => options.map(({ week }) => week)),
          own.budgets,
        ]),
        () => sideOf(members, own, tools, solve),
      ),
    ),
  );
  const boundOf = (sides: Side[]): number =>
    sum(
      sides.map(({ standing: own, bound }) => (!own ? bound : own.isProved ? own.cost : own.bound)),
    );

  while (!standing.isProved) {
    const lowest = maxBy(sidesOf, sides => -boundOf(sides));
    if (
      lowest.every(side => side.standing) &&
      sum(lowest.map(side => side.standing!.cost)) < standing.cutoff
    ) {
      const assignment: Assignment = [];
      for (const side of lowest)
        side.members.forEach((member, at) => {
          assignment[member] = side.standing!.assignment[at];
        });
      standing.offer(assignment);
    }
    const open = lowest.filter(side => !side.isDone);
    standing.raiseBound(boundOf(lowest));
    if (open.length === 0 || standing.isProved) return;
    const side = maxBy(open, ({ standing: own }) => (own ? own.cost - own.bound : Infinity));
    const step = side.task.next();
    side.isDone = step.done ?? false;
    yield step.value ?? 1;
  }
}

function sideOf(members: number[], part: Part, tools: Tools, solve: Solve): Side {
  const side: Side = { members, bound: 0, isDone: false, task: run() };
  function* run(): Task {
    const rules = {
      ...part,
      options: part.options.map(options => options.map(option => ({ ...option, cost: 0 }))),
      links: part.links.map(links => links.filter(({ cost }) => cost === FORBIDDEN)),
    };
    const found = yield* settleFeasibility(rules, tools);
    if (!found) return void (side.bound = Infinity);
    side.standing = new Standing(part, found.witness);
    yield* solve(part, side.standing, tools);
  }
  return side;
}

function independentSides(part: Part): [members: number[], Part][] {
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
