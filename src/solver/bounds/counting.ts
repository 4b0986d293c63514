// Lower bounds by counting: a student with more lessons than a stretch of the week has times must
// have clashes, and must lose enrolment options.
import { sum, unique } from '../../model/common/collections.js';
import { mayUse } from '../base/methods.js';
import type { Cohort } from '../problem/cohorts.js';
import { Geometry } from '../problem/geometry.js';
import type { Domains, Problem, Workload } from '../problem/problem.js';
import { anyOf, fewestClashes, loadsOf, mostThatFit, stretchesOf } from '../problem/stretches.js';

/**
 * Returns a lower bound on the cost, summed over students. If n of a student's pairs must clash,
 * they cost at least as much as that student's n cheapest pairs.
 */
export function leastCost({ workloads = [], patterns }: Problem, domains: Domains): number {
  if (workloads.length === 0 || !mayUse('counting')) return 0;
  // The workloads were counted with no overflow, so their counts hold if nothing may overflow.
  if (domains.every(choices => choices.every(({ overflow }) => overflow === 0)))
    return sum(workloads.map(({ size, cheapest }) => size * sum(cheapest)));

  const loads = loadsOf(patterns, domains);
  const paidFor = ({ size, units, cheapest }: Workload): number => {
    const own = units.map(unit => anyOf(unit.map(id => loads[id])));
    const clashes = sum(stretchesOf(own).map(fewestClashes));
    return size * sum(cheapest.slice(0, clashes));
  };
  return sum(workloads.map(paidFor));
}

/** Returns a lower bound on each cohort's loss: its codes, less the most offers that can fit. */
export function leastLosses(cohorts: Cohort[], { patterns }: Geometry, domains: Domains): number[] {
  const loads = loadsOf(patterns, domains);
  return cohorts.map(({ size, offers }) => {
    // An offer that may share times with another, as in other teaching weeks, always counts as
    // fitting.
    const counted = offers.filter(({ exceptions }) => exceptions.length === 0);
    const fitting = stretchesOf(counted.map(({ id }) => loads[id])).map(mostThatFit);
    const most = sum(fitting) + offers.length - counted.length;
    const codes = unique(offers.map(({ code }) => code)).length;
    return size * Math.max(0, codes - most);
  });
}
