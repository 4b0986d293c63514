// Bounds by counting: a student with more lessons than a stretch of the week has times must have clashes, and must lose options.
import { sum, unique } from '../../model/common/collections.js';
import { mayUse } from '../base/methods.js';
import type { Cohort } from '../problem/cohorts.js';
import { Geometry } from '../problem/geometry.js';
import type { Domains, Problem, Workload } from '../problem/problem.js';
import { anyOf, fewestClashes, loadsOf, mostThatFit, stretchesOf } from '../problem/stretches.js';

/** So many of a student's pairs clash, and they cost at least what that many of the cheapest do. Students add up. */
export function leastCost({ workloads = [], patterns }: Problem, domains: Domains): number {
  if (workloads.length === 0 || !mayUse('counting')) return 0;
  // They were counted with nothing in an overflow shift, so the count stands unless something may now go there.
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

/** For each cohort: whatever its codes exceed the offers that could fit by. */
export function leastLosses(cohorts: Cohort[], { patterns }: Geometry, domains: Domains): number[] {
  const loads = loadsOf(patterns, domains);
  return cohorts.map(({ size, offers }) => {
    // One that may share its times with another, as in other teaching weeks, is taken to fit always.
    const counted = offers.filter(({ exceptions }) => exceptions.length === 0);
    const fitting = stretchesOf(counted.map(({ id }) => loads[id])).map(mostThatFit);
    const most = sum(fitting) + offers.length - counted.length;
    const codes = unique(offers.map(({ code }) => code)).length;
    return size * Math.max(0, codes - most);
  });
}
