// Cost is a sum over the students' courses, so a part can be cut into clusters of courses, each
// with its own share of the costs. The clusters' optima add up to a lower bound, which falls short
// only because clusters may place the disciplines that they share differently.
import {
  ascending,
  components,
  getOrCreate,
  groupBy,
  maxBy,
  pairsOf,
  range,
  sum,
  unique,
} from '../../model/common/collections.js';
import { PART_PROOF } from '../parameters/solving.js';
import { conflictSets, FORBIDDEN, restricted, type Part, type Shares } from '../problem/part.js';

/** Disciplines that are connected by the costs of one course's students. */
interface CourseComponent {
  course: number;
  members: number[];
}

export interface Cluster {
  /** Ascending. */
  members: number[];
  courseComponents: CourseComponent[];
}

/**
 * Returns clusters such that each discipline is in at least one, and each cost share in just one.
 */
export function clustersOf(part: Part): Cluster[] {
  const coursesOf = (discipline: number): number[] =>
    unique(
      [...part.options[discipline], ...part.links[discipline]].flatMap(({ shares }) =>
        shares.map(([course]) => course),
      ),
    );
  const byCourse = groupBy(
    range(part.ids.length).flatMap(discipline =>
      coursesOf(discipline).map(course => ({ course, discipline })),
    ),
    use => use.course,
  );
  const courseComponents = [...byCourse].flatMap(([course, uses]) =>
    components(
      uses.map(use => use.discipline),
      discipline =>
        part.links[discipline]
          .filter(({ shares }) => shares.some(([owner]) => owner === course))
          .map(link => link.other),
    ).map(members => ({ course, members })),
  );

  const clusters: Cluster[] = [];
  for (const component of courseComponents.sort((a, b) => b.members.length - a.members.length)) {
    const holder = clusters.find(({ members }) =>
      component.members.every(member => members.includes(member)),
    );
    if (holder) holder.courseComponents.push(component);
    else clusters.push({ members: [...component.members], courseComponents: [component] });
  }
  // A discipline with no costs still has conflicts, so it joins the cluster with most of its
  // rivals.
  const rivals = conflictSets(part);
  const covered = new Set(courseComponents.flatMap(({ members }) => members));
  for (const discipline of range(part.ids.length).filter(candidate => !covered.has(candidate))) {
    if (clusters.length === 0) clusters.push({ members: [], courseComponents: [] });
    const rivalsIn = ({ members }: Cluster): number =>
      members.filter(member => rivals[discipline].has(member)).length;
    maxBy(clusters, rivalsIn).members.push(discipline);
  }
  return clusters.map(cluster => ({ ...cluster, members: cluster.members.sort((a, b) => a - b) }));
}

export function sharedAmong(clusters: Cluster[]): number[] {
  const memberships = clusters.flatMap(({ members }) => members);
  const repeated = [...groupBy(memberships, member => member)].filter(([, own]) => own.length > 1);
  return repeated.map(([member]) => member);
}

/**
 * Merges the clusters that overlap most, until no two overlap heavily and at most `most`
 * disciplines are shared in all.
 */
export function mergedToShare(clusters: Cluster[], most: number): Cluster[] {
  if (clusters.length === 1) return clusters;
  const tieOf = (pair: Cluster[]): number =>
    sharedAmong(pair).length / Math.min(...pair.map(({ members }) => members.length));
  const [a, b] = maxBy([...pairsOf(clusters)], tieOf);
  const isTight =
    tieOf([a, b]) > PART_PROOF.maxClusterOverlap &&
    sharedAmong([a, b]).length > most * PART_PROOF.maxSharedByTwo;
  if (!isTight && sharedAmong(clusters).length <= most) return clusters;
  return mergedToShare(
    [mergerOf([a, b]), ...clusters.filter(other => other !== a && other !== b)],
    most,
  );
}

function mergerOf(clusters: Cluster[]): Cluster {
  return {
    members: ascending(clusters.flatMap(({ members }) => members)),
    courseComponents: clusters.flatMap(({ courseComponents }) => courseComponents),
  };
}

/** Returns the cluster as a part, with its share of the costs, and its conflicts and budgets. */
export function partOfCluster(whole: Part, { members, courseComponents }: Cluster): Part {
  const courses = new Map<number, Set<number>>();
  for (const component of courseComponents)
    for (const member of component.members)
      getOrCreate(courses, member, () => new Set<number>()).add(component.course);
  const part = restricted(whole, members);
  const withOwnShare = <T extends { cost: number; shares: Shares }>(
    priced: T,
    discipline: number,
  ): T => {
    const shares = priced.shares.filter(([course]) =>
      courses.get(members[discipline])?.has(course),
    );
    return priced.cost === FORBIDDEN
      ? priced
      : { ...priced, shares, cost: sum(shares.map(([, cost]) => cost)) };
  };
  return {
    ...part,
    // A constraint's price could be paid in several clusters, and so overstate their sum.
    constraints: [],
    options: part.options.map((options, discipline) =>
      options.map(option => withOwnShare(option, discipline)),
    ),
    links: part.links.map((links, discipline) =>
      links.map(link => withOwnShare(link, discipline)).filter(({ cost }) => cost > 0),
    ),
  };
}
