// Integer programs for an outside solver, each written straight from the definition of its figure.
import loadHighs from 'highs';
import { directModel, lpText } from '../../../bench/direct.js';
import { pairsOf, range, sum, unique } from '../../../src/model/common/collections.js';

/**
 * Options for an exact solve. On problems this small, the heuristics, cuts and restarts of HiGHS
 * take more time than they save.
 */
export const HIGHS_OPTIONS = {
  mip_rel_gap: 0,
  output_flag: false,
  mip_heuristic_effort: 0,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_heuristic_run_feasibility_jump: false,
  mip_pscost_minreliable: 0,
  mip_allow_cut_separation_at_nodes: false,
  mip_allow_restart: false,
  mip_pool_soft_limit: 1,
};

const highs = await loadHighs();

function optimumOf(model) {
  const { Status, ObjectiveValue } = highs.solve(lpText(model), HIGHS_OPTIONS);
  if (Status !== 'Optimal') throw new Error(`HiGHS ended with: ${Status}`);
  return Math.round(ObjectiveValue * 1e6) / 1e6;
}

const timesIn = ({ patterns }) => unique(patterns.flat());

/** The terms that are 1 if a discipline meets at a time. */
function meeting({ choices, patterns }, id, time, coefficient = 1) {
  const there = choices[id].filter(({ pattern }) => patterns[pattern].includes(time));
  return there.map(({ pattern }) => [`x${id}_${pattern}`, coefficient]);
}

export function leastCostByHighs(problem) {
  return problem.constant + optimumOf(directModel(problem));
}

export function fewestOverflowsByHighs(problem) {
  const anywhere = problem.choices.map(own => own.map(choice => ({ ...choice, overflow: 0 })));
  const objective = problem.choices.flatMap((own, id) =>
    own.map(({ pattern, overflow }) => [`x${id}_${pattern}`, overflow]),
  );
  return optimumOf({ ...directModel({ ...problem, choices: anywhere, pairs: [] }), objective });
}

/** A student takes a discipline only in the pattern that it has, and at most one at a time. */
export function leastLostByHighs(problem, cohorts) {
  const { rows, binaries } = directModel({ ...problem, pairs: [] });
  const objective = [];
  for (const [cohort, { size, offers }] of cohorts.entries()) {
    const takings = offers.flatMap(({ id }) =>
      problem.choices[id].map(({ pattern }) => ({
        name: `t${cohort}_${id}_${pattern}`,
        id,
        pattern,
      })),
    );
    for (const { name, id, pattern } of takings) {
      binaries.push(name);
      objective.push([name, -size]);
      rows.push({
        terms: [
          [name, 1],
          [`x${id}_${pattern}`, -1],
        ],
        sense: '<=',
        value: 0,
      });
    }
    for (const time of timesIn(problem)) {
      const there = takings.filter(({ pattern }) => problem.patterns[pattern].includes(time));
      if (there.length > 1)
        rows.push({ terms: there.map(({ name }) => [name, 1]), sense: '<=', value: 1 });
    }
  }
  const wanted = sum(cohorts.map(({ size, offers }) => size * offers.length));
  return wanted + optimumOf({ objective, rows, binaries });
}

/**
 * The least cost with a demand and no limit on seats: each group takes one section of each unit,
 * and pays 1 for each pair of them that clashes.
 */
export function leastSectionedByHighs(problem, { groups }) {
  const { rows, binaries } = directModel({ ...problem, pairs: [] });
  const objective = [];
  for (const [group, { size, sure, requests }] of groups.entries()) {
    const units = [...sure.map(section => [section]), ...requests.map(ways => ways.flat())];
    const taking = section => `s${group}_${section}`;
    for (const unit of units) {
      binaries.push(...unit.map(taking));
      rows.push({ terms: unit.map(section => [taking(section), 1]), sense: '=', value: 1 });
    }
    for (const [first, second] of pairsOf(range(units.length))) {
      const clash = `y${group}_${first}_${second}`;
      objective.push([clash, size]);
      for (const [a, b] of units[first].flatMap(one => units[second].map(other => [one, other]))) {
        for (const time of timesIn(problem)) {
          const both = [...meeting(problem, a, time), ...meeting(problem, b, time)];
          rows.push({
            terms: [...both, [taking(a), 1], [taking(b), 1], [clash, -1]],
            sense: '<=',
            value: 3,
          });
        }
      }
    }
  }
  return optimumOf({ objective, rows, binaries });
}
