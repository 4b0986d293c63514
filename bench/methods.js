// What each of the solver's methods is worth: the same solves, with that method turned off.
import { sum } from '../src/model/common/collections.js';
import { OPTIONAL_METHODS } from '../src/solver/base/methods.js';
import { instancesIn } from './instances.js';
import { measure } from './measure.js';

const SEEDS = [1, 2, 3];
const MARGIN = 0.02;
/** The time of a very short proof is mostly the compiler's warming up. */
const LEAST_SECONDS_SAVED = 0.2;

/** For each figure, whether a value without a method is worse than one with it, by some share. */
const IS_WORSE = {
  cost: (without, usual, share) => without > (1 + share) * usual,
  bound: (without, usual, share) => without < (1 - share) * usual,
  'seconds to a proof': (without, usual, share) =>
    without > Math.max((1 + share) * usual, usual + LEAST_SECONDS_SAVED),
};

const meanOf = (runs, figure) => sum(runs.map(run => run[figure])) / runs.length;

async function solved({ file, seconds, figure = 'cost' }, seed, without = '') {
  const args = ['solve', file, '--time', `${seconds}`, '--seed', `${seed}`, '--trace', '--json'];
  const options = { env: { PAHD_WITHOUT: without }, mayFail: true };
  const { json } = await measure('dist/cli.cjs', args, options);
  const isProved = json.status === 'optimal' || json.status === 'infeasible';
  return {
    cost: json[figure] === null ? Infinity : json[figure] + (json.penalty ?? 0),
    bound: json.bound ?? 0,
    'seconds to a proof': isProved ? json.seconds : Infinity,
    methods: json.trace.flatMap(({ methods }) => methods),
  };
}

/**
 * A method is needed where, in one figure, every run without it is worse than every run with it,
 * and the mean is worse by the margin. Returns that figure's values, or undefined if there is none.
 */
async function lossWithout(method, instance) {
  let figures = Object.keys(IS_WORSE);
  const runs = [];
  for (const seed of SEEDS) {
    const run = await solved(instance, seed, method);
    runs.push(run);
    figures = figures.filter(figure =>
      instance.usual.every(usual => IS_WORSE[figure](run[figure], usual[figure], 0)),
    );
    if (figures.length === 0) return undefined;
  }
  const figure = figures.find(own =>
    IS_WORSE[own](meanOf(runs, own), meanOf(instance.usual, own), MARGIN),
  );
  if (!figure) return undefined;
  const valuesIn = some => some.map(run => Number(run[figure].toFixed(1))).join(', ');
  return {
    instance: instance.name,
    figure,
    with: valuesIn(instance.usual),
    without: valuesIn(runs),
  };
}

/** The first instance that needs the method, among those that use it. */
async function worthOf(method, instances) {
  const users = instances.filter(({ usual }) => usual.some(run => run.methods.includes(method)));
  for (const instance of users) {
    const loss = await lossWithout(method, instance);
    if (loss) return loss;
  }
  return { instance: `none of the ${users.length} that use it` };
}

export async function methods(scratch, realFolder) {
  const instances = await instancesIn(scratch, realFolder);
  for (const instance of instances) {
    instance.usual = [];
    for (const seed of SEEDS) instance.usual.push(await solved(instance, seed));
  }
  // A line at a time, since the whole takes half an hour.
  for (const method of OPTIONAL_METHODS) {
    const worth = await worthOf(method, instances);
    console.log([method, ...Object.values(worth)].join(' | '));
  }
}
