// Which bounds and proofs a part gets, and in what order.
import { sum, unique } from '../../model/common/collections.js';
import { mayUse, using } from '../base/methods.js';
import { interleave, withHeadStart, type Task } from '../base/task.js';
import type { Tools } from '../base/tools.js';
import { BranchAndPrice } from '../bounds/columns/branch-and-price.js';
import { isWithinReach } from '../bounds/columns/decomposition.js';
import { ClusterBounds, pricesOf, type Subproblem } from '../bounds/courses/cluster-bounds.js';
import { join } from '../bounds/courses/join.js';
import { proveByLagrangian } from '../bounds/lagrangian/bound.js';
import { boundBySdp } from '../bounds/sdp/bound.js';
import { PART_PROOF } from '../parameters/solving.js';
import type { Incumbent } from '../problem/incumbent.js';
import type { Option, Part } from '../problem/part.js';
import { clustersOf, mergedToShare, type Cluster } from '../stating/clusters.js';

export function proveInSlots(part: Part, incumbent: Incumbent, tools: Tools): Task {
  function* otherwise(): Task {
    yield* boundBySdp(part, incumbent, tools);
    if (incumbent.bound < (1 - PART_PROOF.minGapForLagrangian) * incumbent.cost)
      yield* proveByLagrangian(part, incumbent, tools.thresholds);
  }
  const clusters = clustersOf(part);
  const ofCourses = Math.max(
    PART_PROOF.coursesHeadStart,
    PART_PROOF.coursesHeadStartPerDiscipline * part.ids.length,
  );
  const isOfCourses =
    clusters.length > 1 &&
    clusters.every(({ members }) => members.length <= PART_PROOF.maxCourseSize);
  return withHeadStart(
    isOfCourses ? ofCourses : PART_PROOF.headStart,
    using('column-generation', proveByColumns(part, clusters, incumbent, tools)),
    otherwise(),
  );
}

export function* proveWithNoSlots(part: Part, incumbent: Incumbent, tools: Tools): Task {
  const { geometry, options } = part;
  const piecesOf = (own: Option[]): number =>
    unique(
      own.flatMap(({ pattern }) => geometry.portions[pattern].map(({ times }) => times.join())),
    ).length;
  function* otherwise(): Task {
    if (sum(options.map(piecesOf)) <= PART_PROOF.maxPiecesWithNoSlots)
      yield* using('column-generation', proveByColumns(part, clustersOf(part), incumbent, tools));
  }
  yield* withHeadStart(
    PART_PROOF.headStart,
    proveByLagrangian(part, incumbent, tools.thresholds),
    otherwise(),
  );
}

/**
 * Proves by column generation, from single courses up to the whole part. It ends without a proof if
 * the whole is out of reach.
 */
function* proveByColumns(
  part: Part,
  clusters: Cluster[],
  incumbent: Incumbent,
  tools: Tools,
): Task {
  const { glpk, thresholds } = tools;
  const clusterBounds = new ClusterBounds(part, incumbent, tools);
  const usesCourses = clusters.length > 1 && mayUse('course-bounds');
  const courses = (usesCourses ? clusters : []).map(cluster => clusterBounds.subproblemOf(cluster));
  yield* clusterBounds.relaxAll(courses);

  if (isWithinReach(part, thresholds)) {
    const whole = new BranchAndPrice(part, incumbent, glpk, thresholds, pricesOf(courses)).run();
    const merged = usesCourses ? mergedToShare(clusters, thresholds.shared) : [];
    const usesJoining = merged.length > 1 && mayUse('course-joining');
    const subproblems = (usesJoining ? merged : []).map(cluster => {
      const within = courses.filter(course =>
        cluster.courseComponents.includes(course.cluster.courseComponents[0]),
      );
      return (
        courses.find(course => course.cluster === cluster) ??
        clusterBounds.subproblemOf(cluster, within)
      );
    });
    const isClose = incumbent.bound > (1 - PART_PROOF.maxGapForJoining) * incumbent.cost;
    yield* interleave(
      [whole, proveByJoining(subproblems)],
      isClose ? [1, PART_PROOF.favouredWeight] : [PART_PROOF.favouredWeight, 1],
    );
  }
  yield* clusterBounds.proveAll(courses);

  function* proveByJoining(subproblems: Subproblem[]): Task {
    yield* clusterBounds.relaxAll(subproblems);
    yield* clusterBounds.proveAll(subproblems);
    const isSolved = ({ incumbent: own, proof }: Subproblem): boolean =>
      own.isProved && proof.root !== undefined;
    if (subproblems.length === 0 || !subproblems.every(isSolved)) return;
    const solved = subproblems.map(({ cluster, incumbent: own, proof }) => ({
      cluster,
      optimum: own.cost,
      relaxed: proof.root!,
    }));
    yield* using('course-joining', join(part, solved, incumbent, thresholds));
  }
}
