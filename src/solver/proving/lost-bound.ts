// A bound on the options lost, by counting.
import { ascending, groupBy, maxBy, sum, unique } from '../../model/common/collections.js';
import type { Times } from '../../model/time/week.js';
import type { Cohort, Offer } from '../problem/cohorts.js';
import { Geometry } from '../problem/geometry.js';
import type { Domains } from '../problem/problem.js';

/**
 * A student's offers are put in groups, each confined to one stretch of the week. Offers taken
 * together share no time, so in a stretch of n times the student takes at most as many as have n
 * lessons between them, the shortest first. Whatever the codes exceed the sum of those by is lost.
 */
export function leastLost(cohorts: Cohort[], { weeks }: Geometry, domains: Domains): number {
  const reach = domains.map(choices => ascending(choices.flatMap(({ week }) => weeks[week])));
  const lessonsOf = ({ id }: Offer): number => weeks[domains[id][0].week].length;

  const lostBy = ({ size, offers }: Cohort): number => {
    const stretchOf = ({ id }: Offer): Times => {
      const around = offers
        .map(other => reach[other.id])
        .filter(times => reach[id].every(time => times.includes(time)));
      return maxBy(around, ({ length }) => length);
    };
    // One that may share its times with another, as in other teaching weeks, is taken to fit always.
    const counted = offers.filter(({ exceptions }) => exceptions.length === 0);
    const groups = [...groupBy(counted, offer => stretchOf(offer).join()).values()];
    const fitting = groups.map(group =>
      mostThatFit(group.map(lessonsOf), stretchOf(group[0]).length),
    );
    const most = sum(fitting) + offers.length - counted.length;
    const codes = unique(offers.map(({ code }) => code)).length;
    return size * Math.max(0, codes - most);
  };
  return sum(cohorts.map(lostBy));
}

function mostThatFit(lessons: number[], times: number): number {
  const shortestFirst = lessons.toSorted((a, b) => a - b);
  return shortestFirst.filter((_, last) => sum(shortestFirst.slice(0, last + 1)) <= times).length;
}
