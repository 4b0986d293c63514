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
import type { Incumbent } from '../problem/incumbent.js';
import type { Option, Part } from '../problem/part.js';
import { clustersOf, mergedToShare, type Cluster } from '../stating/clusters.js';

const FAVOURED = 4;
/** The method that suits a part has this much effort to itself. Most proofs end within it. */
const HEAD_START = 1_500_000;
const HEAD_START_OF_COURSES = 8_000_000;
const HEAD_START_FOR_A_DISCIPLINE = 50_000;
/** One with more disciplines is seldom bounded by blocks. */
const LARGEST_COURSE = 40;
/** GLPK cannot be paused, and takes seconds over a program with a row for each of more pieces. */
const MOST_PIECES_WITH_NO_SLOTS = 800;
/** Time by time, a bound seldom comes closer than this. */
const GAP_WORTH_TIMES = 0.05;
/** A gap to the clusters' bound below this is one that joining them is likely to close first. */
const GAP_TO_JOIN = 0.018;

export function proveInSlots(part: Part, incumbent: Incumbent, tools: Tools): Task {
  function* otherwise(): Task {
    yield* boundBySdp(part, incumbent, tools);
    if (incumbent.bound < (1 - GAP_WORTH_TIMES) * incumbent.cost)
      yield* proveByLagrangian(part, incumbent, tools.thresholds);
  }
  // Several courses are bounded one by one, which is slow to start and far better in the end.
  const clusters = clustersOf(part);
  const ofCourses = Math.max(HEAD_START_OF_COURSES, HEAD_START_FOR_A_DISCIPLINE * part.ids.length);
  const isOfCourses =
    clusters.length > 1 && clusters.every(({ members }) => members.length <= LARGEST_COURSE);
  return withHeadStart(
    isOfCourses ? ofCourses : HEAD_START,
    using('column-generation', proveByBlocks(part, clusters, incumbent, tools)),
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
    if (sum(options.map(piecesOf)) <= MOST_PIECES_WITH_NO_SLOTS)
      yield* using('column-generation', proveByBlocks(part, clustersOf(part), incumbent, tools));
  }
  yield* withHeadStart(
    HEAD_START,
    proveByLagrangian(part, incumbent, tools.thresholds),
    otherwise(),
  );
}

/** From single courses to the whole. It ends with no proof if the rest is out of reach. */
function* proveByBlocks(part: Part, clusters: Cluster[], incumbent: Incumbent, tools: Tools): Task {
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
    const isClose = incumbent.bound > (1 - GAP_TO_JOIN) * incumbent.cost;
    yield* interleave(
      [whole, proveByJoining(subproblems)],
      isClose ? [1, FAVOURED] : [FAVOURED, 1],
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
