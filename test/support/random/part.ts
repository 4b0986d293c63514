// Random parts small enough to list every timetable. Costs are multiples of a quarter, so near ties
// are common, and a proof that prunes slightly too much is caught.
import { pairsOf, range, sum, unique } from '../../../src/model/common/collections.js';
import { Geometry } from '../../../src/solver/problem/geometry.js';
import { Incumbent } from '../../../src/solver/problem/incumbent.js';
import { randomSource } from './semester.js';
import { seeds } from '../seeds.js';

/**
 * For each kind of discipline, its patterns: a whole block, half of one, one and a half, or two
 * halves.
 */
function weeksOn(blocks) {
  const longer = blocks.flatMap((block, at) =>
    blocks.toSpliced(at, 1).map(([time]) => [...block, time].sort((a, b) => a - b)),
  );
  const split = [...pairsOf(blocks)].map(([a, b]) => [a[0], b[1]]);
  const half = blocks.flat().map(time => [time]);
  return { whole: blocks, half, longer, split, wholeOrSplit: [...blocks, ...split] };
}

/** So many of the members may not meet at time 0 or 2. It knows its least exactly. */
function crowdLimit(members, weight, most, timesOf) {
  const isEarly = pattern => timesOf[pattern].some(time => time === 0 || time === 2);
  const leastWithin = patterns =>
    Math.max(0, patterns.filter(own => own.every(isEarly)).length - most);
  function tallyAt(start) {
    const patterns = start.map(pattern => [pattern]);
    return {
      get missed() {
        return leastWithin(patterns);
      },
      move: (position, pattern) => (patterns[position] = [pattern]),
    };
  }
  return { members, weight, leastWithin, tallyAt };
}

const KINDS = ['whole', 'whole', 'whole', 'whole', 'half', 'longer', 'split', 'wholeOrSplit'];

/**
 * The `courses` form a chain, in which neighbours have `shared` disciplines. `linked` is the share
 * of pairs that cost anything.
 */
function randomPart(seed, shape = {}) {
  const { budgets = 0, constraints = 0, courses = 1, shared = 1, linked = 1 } = shape;
  const { between, chance, oneOf, shuffled } = randomSource(seed);
  const blocks = range(oneOf([2, 3, 3, 4])).map(block => [2 * block, 2 * block + 1]);
  const kinds = weeksOn(blocks);
  const patterns = unique(Object.values(kinds).flat());
  const size = courses > 1 ? 2 * courses + shared : between(4, 6);
  const coursesOf = discipline =>
    range(courses).filter(
      course => courses === 1 || range(2 + shared).includes(discipline - 2 * course),
    );
  const pricedFor = owners => {
    const shares = owners.map(course => [course, between(1, 12) / 4]);
    return { shares, cost: sum(shares.map(([, cost]) => cost)) };
  };

  const options = range(size).map(discipline => {
    const own = shuffled(kinds[oneOf(KINDS)]);
    return own.slice(0, oneOf([1, 2, 3, 3, 4, 4])).map(times => ({
      pattern: patterns.indexOf(times),
      overflow: 0,
      moves: 0,
      dislike: 0,
      ...pricedFor(chance(0.4) ? coursesOf(discipline) : []),
      uses: range(budgets)
        .filter(() => chance(0.35))
        .map(budget => ({ budget, amount: oneOf([1, 1, 2]) })),
    }));
  });
  const links = options.map(() => []);
  for (const [a, b] of pairsOf(range(size))) {
    const common = coursesOf(a).filter(course => coursesOf(b).includes(course));
    const link = {
      ...pricedFor(chance(linked) ? common : []),
      ...(chance(0.12) && { cost: Infinity }),
    };
    if (link.cost === 0) continue;
    links[a].push({ ...link, other: b });
    links[b].push({ ...link, other: a });
  }
  return {
    geometry: new Geometry(blocks, patterns),
    ids: range(size),
    options,
    links,
    budgets: range(budgets).map(budget => ({ limit: between(1, 3), isPriced: budget === 0 })),
    constraints: range(constraints).map(() => {
      const members = shuffled(range(size)).slice(0, between(2, 4));
      return crowdLimit(members, oneOf([Infinity, 0.5, 1.25]), between(0, 2), patterns);
    }),
  };
}

function costOfAll({ geometry, links, budgets, constraints }, chosen) {
  const timesOf = discipline => geometry.patterns[chosen[discipline].pattern];
  let cost = sum(chosen.map(option => option.cost));
  for (const [discipline, own] of links.entries())
    for (const { other, cost: price } of own.filter(link => link.other > discipline))
      if (timesOf(discipline).some(time => timesOf(other).includes(time))) cost += price;
  const uses = chosen.flatMap(option => option.uses);
  for (const [at, { limit }] of budgets.entries())
    if (sum(uses.filter(({ budget }) => budget === at).map(use => use.amount)) > limit)
      return Infinity;
  for (const { members, weight, tallyAt } of constraints) {
    const { missed } = tallyAt(members.map(member => chosen[member].pattern));
    if (missed > 0) cost += weight * missed;
  }
  return cost;
}

/** Every legal assignment, the cheapest first. */
export function legalAssignments(part) {
  const choices = part.options.reduce(
    (begun, own) => begun.flatMap(chosen => own.map(option => [...chosen, option])),
    [[]],
  );
  return choices
    .map(chosen => ({
      patterns: chosen.map(({ pattern }) => pattern),
      cost: costOfAll(part, chosen),
    }))
    .filter(({ cost }) => cost < Infinity)
    .sort((a, b) => a.cost - b.cost);
}

export function listedParts(count, shape) {
  return seeds(count).map(seed => {
    const part = randomPart(seed, shape);
    return { about: `seed ${seed}`, part, all: legalAssignments(part) };
  });
}

export function partsWithTimetables(count, shape) {
  return listedParts(count, shape).filter(({ all }) => all.length > 0);
}

/**
 * The hardest start for a proof: the second-best timetable, which a bound that is too high would
 * call optimal.
 */
export function nearMiss(part, all) {
  const { patterns } = all.find(({ cost }) => cost > all[0].cost) ?? all[0];
  return new Incumbent(part, patterns);
}

/**
 * The same part with every cost multiplied by four, which makes it whole, and its timetables listed
 * again.
 */
export function inWholeCosts({ about, part }) {
  const dearer = priced => ({ ...priced, cost: 4 * priced.cost });
  const whole = {
    ...part,
    options: part.options.map(options => options.map(dearer)),
    links: part.links.map(links => links.map(dearer)),
  };
  return { about, part: whole, all: legalAssignments(whole) };
}

/**
 * More disciplines than slots, nearly all free to take any, so that slots are alike and some must
 * clash.
 */
export function crowdedParts(count, { rivalry = 0.1, odd = 0.3 } = {}) {
  const crowded = seed => {
    const { between, chance, oneOf } = randomSource(seed);
    const blocks = range(oneOf([2, 3, 3])).map(block => [2 * block, 2 * block + 1]);
    const kinds = weeksOn(blocks);
    const patterns = unique(Object.values(kinds).flat());
    const size = between(4, 6);
    const isEven = chance(0.5);
    const options = range(size).map(discipline => {
      const kind = discipline < 2 && chance(odd) ? oneOf(['half', 'longer']) : 'whole';
      return kinds[kind]
        .filter((_, at) => isEven || at === 0 || chance(0.85))
        .map(times => {
          const cost = isEven ? 0 : between(0, 4) / 4;
          return {
            pattern: patterns.indexOf(times),
            overflow: 0,
            moves: 0,
            dislike: 0,
            cost,
            shares: [],
            uses: [],
          };
        });
    });
    const links = options.map(() => []);
    for (const [a, b] of pairsOf(range(size))) {
      const cost = chance(rivalry) ? Infinity : between(4, 8) / 4;
      links[a].push({ other: b, cost, shares: [] });
      links[b].push({ other: a, cost, shares: [] });
    }
    const geometry = new Geometry(blocks, patterns);
    return { geometry, ids: range(size), options, links, budgets: [], constraints: [] };
  };
  return seeds(count)
    .map(seed => ({ about: `seed ${seed}`, seed, part: crowded(seed) }))
    .map(drawn => ({ ...drawn, all: legalAssignments(drawn.part) }))
    .filter(({ all }) => all.length > 0);
}
