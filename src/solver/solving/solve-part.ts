import { improve } from '../finding/annealing.js';
import { casesOf, proveByCases } from '../proving/case-split.js';
import { clustersOf, mergedToShare } from '../stating/clusters.js';
import { Clusterwork, pricesOf, type Work } from '../proving/cluster-bounds.js';
import { isWithinReach } from '../proving/decomposition.js';
import { keepImproving } from '../finding/improving.js';
import { join } from '../proving/join.js';
import type { Part, Standing } from '../problem/part.js';
import { Proof } from '../proving/branch-and-price.js';
import { share, type Task } from '../base/task.js';
import type { Tools } from '../base/tools.js';

/** A short run for a quick answer, and a longer one for a good cutoff. */
const FIRST_RUNS = [0.25, 1];
const PROOF_TO_ANNEALING = 4;
const FAVOURED = 4;
/** A gap to the clusters' bound below this is one that joining them is likely to close first. */
const GAP_TO_JOIN = 0.018;

/** Anneals and proves side by side, until the standing is proved. */
export function* solvePart(part: Part, standing: Standing, tools: Tools): Task {
  const { random, limits } = tools;
  if (standing.isProved) return;
  for (const steps of FIRST_RUNS) yield* improve(part, standing, random, steps * limits.annealing);
  const cases = casesOf(part, limits.cases);
  const tasks = [
    cases ? proveByCases(cases, standing, tools, solvePart) : prove(part, standing, tools),
    keepImproving(part, standing, random, 2 * limits.annealing),
  ];
  yield* share(
    tasks,
    [cases || isWithinReach(part, limits) ? PROOF_TO_ANNEALING : 1, 1],
    () => standing.isProved,
  );
}

/** From single courses to the whole. It ends with no proof if the rest is out of reach. */
function* prove(part: Part, standing: Standing, tools: Tools): Task {
  const { glpk, limits } = tools;
  const clusterwork = new Clusterwork(part, standing, tools);
  const clusters = clustersOf(part);
  const courses = (clusters.length > 1 ? clusters : []).map(cluster => clusterwork.workOn(cluster));
  yield* clusterwork.relaxAll(courses);

  if (isWithinReach(part, limits)) {
    const whole = new Proof(part, standing, glpk, limits, pricesOf(courses)).run();
    const merged = mergedToShare(clusters, limits.shared);
    const works = (merged.length > 1 ? merged : []).map(
      cluster =>
        courses.find(course => course.cluster === cluster) ??
        clusterwork.workOn(
          cluster,
          courses.filter(course => cluster.strands.includes(course.cluster.strands[0])),
        ),
    );
    const isClose = standing.bound > (1 - GAP_TO_JOIN) * standing.cost;
    yield* share([whole, proveByJoining(works)], isClose ? [1, FAVOURED] : [FAVOURED, 1]);
  }
  yield* clusterwork.proveAll(courses);
  yield* clusterwork.mergeInPairs(courses);

  function* proveByJoining(works: Work[]): Task {
    yield* clusterwork.relaxAll(works);
    yield* clusterwork.proveAll(works);
    if (works.length === 0 || !works.every(work => work.standing.isProved && work.proof.root))
      return;
    yield* join(
      part,
      works.map(work => ({
        cluster: work.cluster,
        optimum: work.standing.cost,
        relaxed: work.proof.root!,
      })),
      standing,
      limits,
    );
  }
}
