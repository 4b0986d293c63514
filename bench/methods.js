// What each of the solver's methods is worth: the same solves, with that method turned off.
import { OPTIONAL_METHODS } from '../src/solver/base/methods.js';
import { instancesIn } from './instances.js';
import { measure } from './measure.js';

const SEEDS = [1, 2, 3];
const MARGIN = 0.02;
/** The time of a very short proof is mostly the compiler's warming up. */
const LEAST_SECONDS_SAVED = 0.2;

/** For each figure, whether a run without a method is worse than a run with it. */
const IS_WORSE = {
  cost: (without, usual) => without > (1 + MARGIN) * usual,
  bound: (without, usual) => without < (1 - MARGIN) * usual,
  'seconds to a proof': (without, usual) =>
    without > Math.max((1 + MARGIN) * usual, usual + LEAST_SECONDS_SAVED),
};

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
 * A method is needed where every run without it is worse, in one figure, than every run with it.
 * Returns that figure's values, or undefined as soon as one seed rules this out.
 */
async function lossWithout(method, instance) {
  let figures = Object.keys(IS_WORSE);
  const runs = [];
  for (const seed of SEEDS) {
    const run = await solved(instance, seed, method);
    runs.push(run);
    figures = figures.filter(figure =>
      instance.usual.every(usual => IS_WORSE[figure](run[figure], usual[figure])),
    );
    if (figures.length === 0) return undefined;
  }
  const [figure] = figures;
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
