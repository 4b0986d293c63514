import { sum } from '../model/collections.js';
import { improve, keepImproving } from './annealing.js';
import { crowdingOf } from './decomposition.js';
import { Standing, type Part } from './part.js';
import { Proof, type Prices } from './proof.js';
import { share, type Limits, type Task } from './task.js';
import type { Tools } from './tools.js';

const PROOF_TO_ANNEALING = 4;

/** Anneals and proves side by side, until the standing is proved. `courseParts` hold each course's share of the costs. */
export function* solvePart(part: Part, courseParts: () => Part[], standing: Standing, tools: Tools): Task {
  const { random, limits } = tools;
  if (!standing.isProved) yield* improve(part, standing, random, limits.annealing);
  const tasks = [prove(part, courseParts, standing, tools), keepImproving(part, standing, random, 2 * limits.annealing)];
  yield* share(tasks, [isWithinReach(part, limits) ? PROOF_TO_ANNEALING : 1, 1], () => standing.isProved);
}

function isWithinReach(part: Part, limits: Limits): boolean {
  return crowdingOf(part) <= limits.pieces;
}

function* prove(part: Part, courseParts: () => Part[], standing: Standing, { glpk, random, limits }: Tools): Task {
  const weekOf = new Map(part.ids.map((id, discipline) => [id, standing.assignment[discipline]]));
  const allCourses = courseParts();
  const courses = (allCourses.length > 1 ? allCourses : []).map(course => {
    const own = new Standing(course, course.ids.map(id => weekOf.get(id)!));
    return { part: course, standing: own, proof: new Proof(course, own, glpk, limits), prices: undefined as Prices | undefined };
  });
  const reachable = courses.filter(course => isWithinReach(course.part, limits));
  function* addingUp(task: Task): Task {
    for (const effort of task) {
      standing.raiseBound(sum(courses.map(course => course.standing.bound)));
      yield effort;
    }
    standing.raiseBound(sum(courses.map(course => course.standing.bound)));
  }

  // Each course alone is quick to relax, and the sum of their prices is a far better start for the whole than a guess.
  const prices: Prices = new Map();
  for (const course of reachable) {
    yield* addingUp((function* () {
      if (!course.standing.isProved) yield* improve(course.part, course.standing, random, limits.annealing / 2);
      if (course.standing.cost > 0) course.prices = yield* course.proof.relax();
    })());
    for (const [key, price] of course.prices ?? []) prices.set(key, (prices.get(key) ?? 0) + price);
  }
  if (isWithinReach(part, limits)) yield* new Proof(part, standing, glpk, limits).run(prices.size > 0 ? prices : undefined);
  // The whole is out of reach, so the best bound to be had is the sum of the courses' own optima.
  if (!standing.isProved) yield* addingUp(share(reachable.map(course => course.proof.run(course.prices))));
}
