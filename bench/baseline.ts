// One baseline, in a process of its own: baseline.ts glpk|highs FILE SECONDS
import loadGlpk from 'glpk.js/node';
import loadHighs from 'highs';
import { costed } from '../src/pipeline/load/costing.js';
import { Workspace } from '../src/pipeline/load/project.js';
import { nodePlatform } from '../src/platform/node/platform.js';
import { installPlatform } from '../src/platform/platform.js';
import { problemOf } from '../src/solver/stating/state.js';
import { directModel, lpText, type DirectModel } from './direct.js';

installPlatform(nodePlatform('dist'));

interface Result {
  isProved: boolean;
  cost: number | null;
  bound: number | null;
}

/**
 * Neither wrapper returns the bound of an unfinished search, so it is read from the last line of
 * the log that has one.
 */
const log: string[] = [];
const lastNumber = (pattern: RegExp): number | null =>
  Number(log.map(line => pattern.exec(line)?.[1]).findLast(Boolean) ?? NaN) || null;

async function onGlpk(
  { objective, rows, binaries }: DirectModel,
  seconds: number,
): Promise<Result> {
  const glpk = await loadGlpk();
  const vars = (terms: DirectModel['objective']): { name: string; coef: number }[] =>
    terms.map(([name, coef]) => ({ name, coef }));
  const subjectTo = rows.map(({ terms, sense, value }, index) => ({
    name: `r${index}`,
    vars: vars(terms),
    bnds: { type: sense === '=' ? glpk.GLP_FX : glpk.GLP_UP, lb: value, ub: value },
  }));
  const { result } = glpk.solve(
    {
      name: 'direct',
      objective: { direction: glpk.GLP_MIN, name: 'cost', vars: vars(objective) },
      subjectTo,
      binaries,
    },
    { msglev: glpk.GLP_MSG_ALL, presol: true, tmlim: seconds },
  );
  const isProved = result.status === glpk.GLP_OPT;
  return {
    isProved,
    cost: isProved || result.status === glpk.GLP_FEAS ? result.z : null,
    bound: isProved ? result.z : lastNumber(/>=\s+([\d.e+-]+)/),
  };
}

async function onHighs(model: DirectModel, seconds: number): Promise<Result> {
  const highs = await loadHighs({ print: line => log.push(line) });
  const { Status, ObjectiveValue } = highs.solve(lpText(model), {
    time_limit: seconds,
    mip_rel_gap: 0,
    output_flag: true,
    log_to_console: true,
  });
  return {
    isProved: Status === 'Optimal',
    cost: Number.isFinite(ObjectiveValue) && ObjectiveValue > 0 ? ObjectiveValue : null,
    bound: lastNumber(/Dual bound\s+([\d.e+-]+)/),
  };
}

const [solver, file, seconds] = process.argv.slice(2);
const { semester, costs } = costed(await new Workspace().project(file)).value!;
console.log = (line: string) => log.push(line);
const result = await (solver === 'glpk' ? onGlpk : onHighs)(
  directModel(problemOf(semester, costs)),
  Number(seconds),
);
process.stdout.write(JSON.stringify(result));
