// Mistakes of one step, planted in every bound, enumeration, join and branching rule.
// `npm run test:faults` checks that a test catches each.

import { posix } from 'node:path';

/**
 * By the tests that should catch them, then by file under src/solver: the right text, and the
 * wrong.
 */
const PLANTED = {
  'proofs/pricing': {
    'bounds/subset-search.ts': [
      ['boundsFrom[first] <= toBeat', 'boundsFrom[first] <= toBeat + 1'],
      ['first < to && !effort', 'first < to - 1 && !effort'],
      ['let at = first + 1; at < to', 'let at = first + 2; at < to'],
      ['if (gain <= 0) continue;', 'if (gain <= 1) continue;'],
      ['floor - gains[first])', 'floor - gains[first] + 1)'],
      ['boundsFrom[at] = total;', 'boundsFrom[at] = total - 1;'],
      ['floor - mostOfSecond)', 'floor - mostOfSecond + 1)'],
      ['floor - first.value)', 'floor - first.value + 1)'],
      ['from + step]] === 0', 'from + step]] <= 1'],
    ],
  },
  'proofs/enumeration': {
    'base/effort.ts': [['this.isReached ? CUT_SHORT', 'this.spent > this.limit + 1 ? CUT_SHORT']],
    'bounds/columns/decomposition.ts': [
      ['- sum(bestGains);', '- sum(bestGains) + 1;'],
      ['sum(bestGains);', 'sum(bestGains.slice(1));'],
      ['?? 0) / mostMeetings;', '?? 0) / Math.max(1, mostMeetings - 1);'],
      ['part.budgets[budget].limit);', 'part.budgets[budget].limit - 1);'],
      ['portions[option.pattern].length > 1', 'portions[option.pattern].length > 2'],
    ],
    'bounds/columns/relaxation.ts': [
      [
        'bestGains.push(better?.value ?? gainOf(known, duals))',
        'bestGains.push((better?.value ?? gainOf(known, duals)) - 1)',
      ],
      ['gains[item] > 0);', 'gains[item] > 1);'],
      ['        gainOf(known, duals),', '        gainOf(known, duals) + 1,'],
    ],
    'bounds/enumeration/elements.ts': [
      ['unique(sizes).length === sizes.length', 'unique(sizes).length >= sizes.length - 1'],
      [
        'patterns.every(({ pattern }) => sizesOf',
        'patterns.slice(0, -1).every(({ pattern }) => sizesOf',
      ],
    ],
    'bounds/enumeration/enumeration.ts': [
      ['slack() / 2,', 'slack() / 3,'],
      ['collector.cutoff) - relaxed.bound;', 'collector.cutoff) - relaxed.bound - 1;'],
      ['return effort.conclude(limit);', 'return effort.conclude(limit + 1);'],
      ['return effort.conclude(limit);', 'return limit;'],
    ],
    'bounds/enumeration/element-sets.ts': [
      ['const floor = bestGain - limit;', 'const floor = bestGain - limit + 1;'],
      ['Math.max(0, bestGain - column.gain)', 'Math.max(0, bestGain - column.gain + 1)'],
      ['restGains, floor - column.gain)', 'restGains, floor - column.gain + 1)'],
      ['blocks: members.length,', 'blocks: Math.max(1, members.length - 1),'],
      ['Math.max(0, bestGain - best)', 'Math.max(0, bestGain - best + 1)'],
      ['marginOf(item) > 0);', 'marginOf(item) > 1);'],
    ],
    'bounds/enumeration/partitions.ts': [
      ['spent + blocksLeft * this', 'spent + (blocksLeft + 1) * this'],
      ['(blocksLeft - 2) * costs[set]', '(blocksLeft - 1) * costs[set]'],
      ['costs[set]) / 2;', 'costs[set]) / 3;'],
      ['let look = at;', 'let look = at + 1;'],
      ['if (blocksLeft > 1) {', 'if (blocksLeft > 2) {'],
      ['if (cost >= left) return;', 'if (cost + 1 >= left) return;'],
    ],
    'bounds/enumeration/completion.ts': [
      ['if (spent >= cutoff) return;', 'if (spent + 1 >= cutoff) return;'],
      ['if (bound >= cutoff) return;', 'if (bound + 1 >= cutoff) return;'],
      ['const others = bound - least[index];', 'const others = bound - least[index] + 1;'],
      ['let met = -this.gaps;', 'let met = 1 - this.gaps;'],
      ['cost += ahead[met - 1];', 'cost += ahead[Math.min(met, count - 1)];'],
      ['if (this.gaps >= 0)', 'if (this.gaps > 0)'],
      ['amount > spare[budget]', 'amount >= spare[budget]'],
      ['this.spare[budget] >= 0', 'this.spare[budget] > 0'],
    ],
  },
  'proofs/branching': {
    'problem/incumbent.ts': [
      ['this.bound >= this.cutoff', 'this.bound + 1 >= this.cutoff'],
      ['Math.min(rounded, this.cost)', 'Math.min(rounded + 1, this.cost)'],
    ],
    'problem/pair-costs.ts': [['cheapestOptions(part) +', 'cheapestOptions(part) + 1 +']],
    'problem/constraint.ts': [
      ['constraint.leastWithin(patterns));', 'constraint.leastWithin(patterns) + 1);'],
    ],
    'bounds/branching.ts': [
      ['!inFirst.has(option));', '!inFirst.has(option)).slice(1);'],
      [
        'if (patterns.length !== 1) return;',
        'if (patterns.length < 1 || patterns.length > 2) return;',
      ],
      ['left => left < 0', 'left => left <= 0'],
      ['amount <= draws.get', 'amount < draws.get'],
      ['draw.users < options.length', 'draw.users < options.length - 1'],
      [
        'most[budget] > part.budgets[budget].limit',
        'most[budget] > part.budgets[budget].limit + 1',
      ],
    ],
    'bounds/columns/branch-and-price.ts': [
      [
        'if (node.bound >= this.incumbent.cutoff) return;',
        'if (node.bound + 1 >= this.incumbent.cutoff) return;',
      ],
      [
        'node => node.bound < this.incumbent.cutoff',
        'node => node.bound + 1 < this.incumbent.cutoff',
      ],
      ['bound: node.bound, prices', 'bound: node.bound + 1, prices'],
      ['this.open.reduce(', 'this.open.slice(1).reduce('],
      ['this.raise(node, bound + leastPenalty)', 'this.raise(node, bound + 2 * leastPenalty)'],
      ['bound: relaxed.bound + leastPenalty', 'bound: relaxed.bound + 2 * leastPenalty'],
      ['({ length }) => length === 1', '({ length }) => length <= 2'],
    ],
    'bounds/case-split.ts': [
      ['...branchesOf(cases[at])', '...branchesOf(cases[at]).slice(0, 1)'],
      ['raiseBound(boundOfCase(lowest))', 'raiseBound(boundOfCase(lowest) + 1)'],
      ['hasNoTimetable ? Infinity : 0', 'hasNoTimetable ? Infinity : 1'],
      ['uses.length > 0', 'uses.length > 1'],
    ],
  },
  'proofs/joining': {
    'bounds/courses/cluster-bounds.ts': [['=> incumbent.bound));', '=> incumbent.bound)) + 1;']],
    'bounds/courses/join-table.ts': [
      ['?? Infinity, this.cutoff)', '?? Infinity, this.cutoff + 1)'],
      ['Math.min(branch.least, cost)', 'Math.min(branch.least, cost + 1)'],
      ['branch.entry.cost - TOLERANCE / 100', 'branch.entry.cost - 1'],
    ],
    'bounds/courses/join.ts': [
      ['agreed?.cost ?? Infinity', '(agreed?.cost ?? Infinity) + 1'],
      ['best.cost - TOLERANCE / 100 : cutoff', 'best.cost - 1 : cutoff'],
      ['/ 100 : cutoff;', '/ 100 : cutoff - 1;'],
      [
        'Math.min(slacks[index], incumbent.cost - floor)',
        'Math.min(slacks[index], incumbent.cost - floor - 1)',
      ],

      ['return effort.conclude(best);', 'return best;'],
    ],
    'stating/clusters.ts': [['own.length > 1', 'own.length > 2']],
  },
  'proofs/counts': {
    'bounds/feasibility/integer-program.ts': [
      ["this.addRow('<=', limit)", "this.addRow('<=', limit - 1)"],
      ["this.addRow('<=', 1)", "this.addRow('<=', 2)"],
      ['noGood.size - 1', 'noGood.size - 2'],
      ['? -1 : 0), least)', '? -1 : 0), least - 1)'],
      ['seen.size > known;', 'seen.size > known + 1;'],
    ],
    'bounds/feasibility/fewest.ts': [
      ['cheapestOptions(node) < fewest.least', 'cheapestOptions(node) + 1 < fewest.least'],
    ],
    'bounds/exhaustive.ts': [['length === 1', 'length <= 2']],
    'bounds/feasibility/feasibility.ts': [
      ['best.cost > 0; growth', 'best.cost > 1; growth'],
      ['best.cost === least', 'best.cost <= least + 1'],
      ['mayCount: least > 0', 'mayCount: least > 1'],
    ],
  },
  'proofs/lost': {
    'problem/stretches.ts': [
      ['if (left >= 0) count++', 'if (left > 0) count++'],
      ['load.periods).sort((a, b) => a - b)', 'load.periods).sort((a, b) => b - a)'],
    ],
    'bounds/counting.ts': [['codes - most', 'codes - most + 1']],
    'bounds/lost/by-courses.ts': [
      ['this.bound = this.cutoff;', 'this.bound = this.cutoff + 1;'],
      ['if (total >= this.cutoff) continue;', 'if (total + 1 >= this.cutoff) continue;'],
      ['if (this.cutoff <= this.bound) break;', 'if (this.cutoff <= this.bound + 1) break;'],
      ['Math.max(this.counted[cohort],', 'Math.max(this.counted[cohort] + 1,'],
      ['this.occupy(pattern, -1);', 'this.occupy(pattern, -2);'],
    ],
    'bounds/lost/symmetry.ts': [
      [
        'occupancy[block] > 0 || occupancy[twin] > 0',
        'occupancy[block] > 0 || occupancy[twin] > 1',
      ],
      [
        'occupancy[block] > 0 || occupancy[twin] > 0',
        'occupancy[block] > 1 || occupancy[twin] > 1',
      ],
      ['other.block !== twin', 'other.block !== twin - 1'],
      ['of exchanges) all.add', 'of exchanges.slice(1)) all.add'],
    ],
    'search/objectives/lost.ts': [
      ['settledIn(node))) + penalty', 'settledIn(node))) + penalty + 1'],
    ],
    'bounds/exhaustive.ts': [['branchesOf(node).reverse()', 'branchesOf(node).slice(1)']],
  },
  'proofs/counting': {
    'problem/stretches.ts': [
      ['(slots * each * (each - 1)) / 2', '(slots * each * (each + 1)) / 2'],
      ['(count % slots) * each', '(count % slots) * (each + 1)'],
      ['longestFirst.slice(0, count)', 'longestFirst.slice(0, count - 1)'],
      ['bits | reach, 0n', 'reach, 0n'],
    ],
    'stating/workloads.ts': [
      ['prices.sort().subarray', 'prices.sort().reverse().subarray'],
      ['&& !timesAtRisk(a, b)', ''],
      ['isPaid ? each.weight : 0', 'isPaid ? each.weight : 1'],
    ],
    'bounds/counting.ts': [
      ['cheapest.slice(0, clashes))', 'cheapest.slice(0, clashes + 1))'],
      ['size * sum(cheapest)', 'size * sum(cheapest) + 1'],
    ],
    'bounds/feasibility/overfull.ts': [
      ['stretch.loads.length - fitting', 'stretch.loads.length - fitting + 1'],
      ['&& !taken.has(member)', ''],
      ['=== fitting;', '< fitting;'],
    ],
  },
  'proofs/sdp': {
    'bounds/sdp/relaxation.ts': [
      ['(kCut.classes - 1) / kCut.classes', '(kCut.classes - 2) / kCut.classes'],
      ['sum(multipliers) / 2 / kCut.classes', 'sum(multipliers) / 2 / (kCut.classes - 1)'],
      ['/ 2 - shortfall,', '/ 2,'],
      ['Math.min(weights[a * size + b],', 'Math.min(weights[a * size + b] + 0.25,'],
      ['rest <= 0', 'rest <= -0.25'],
    ],
    'bounds/sdp/bound.ts': [
      ['classes: blocks.length,', 'classes: blocks.length - 1,'],
      ['- leastOf(options[member])', ''],
      [
        'times.length === geometry.blocks[block].length',
        'times.length >= geometry.blocks[block].length - 1',
      ],
    ],
  },
  'proofs/lagrangian': {
    'bounds/subset-search.ts': [
      ['first]] = subset.value;', 'first]] = subset.value - 0.5;'],
      ['openGains.subarray(0, first + 1)', 'openGains.subarray(0, Math.max(0, first))'],
      ['if (gain <= 0) continue;', 'if (gain <= 0.25) continue;'],
      ['+ mostAdded <= floor', '+ mostAdded - 0.5 <= floor'],
      ['gains[order[count]] > 0;', 'gains[order[count]] > 0.25;'],
    ],
    'bounds/lagrangian/by-period.ts': [
      ['return cost / shared;', 'return cost / Math.max(1, shared - 1);'],
      ['againstSettled(own[0].pattern) / 2', 'againstSettled(own[0].pattern)'],
      ['patterns.every(times', 'patterns.slice(0, -1).every(times'],
    ],
    'bounds/lagrangian/subgradient.ts': [
      ['bound += cheapest;', 'bound += cheapest + 0.05;'],
      ['let cost = this.byPeriod.variables[variable].cost;', 'let cost = 0;'],
    ],
    'bounds/lagrangian/bound.ts': [
      ['bound + leastPenalty)', 'bound + 2 * leastPenalty)'],
      ['other.bound < incumbent.cutoff', 'other.bound + 1 < incumbent.cutoff'],
      ['[true, false].flatMap', '[true].flatMap'],
    ],
    'problem/incumbent.ts': [
      ['1 - 2 * ROUNDING', '2 - 2 * ROUNDING'],
      ['Math.ceil(bound - ROUNDING)', 'Math.ceil(bound + ROUNDING)'],
    ],
    'problem/pair-costs.ts': [['constraints.every(mustHold) &&', '']],
  },

  'model/sectioning': {
    '../model/sectioning/floors.ts': [
      ['this.leastFrom[0] + least', 'this.leastFrom[0] + least + 1'],
      ['this.leastFrom[depth + 1]', 'this.leastFrom[depth]'],
      ['requests.length - most,', 'requests.length - most + 1,'],
    ],
    '../model/sectioning/seat-proof.ts': [
      ['[known, ...plans', '[...plans'],
      ['? 1 - ROUNDING :', '? 2 - ROUNDING :'],
      ['price.get(section)! * room[section]', 'price.get(section)! * (room[section] - 1)'],
      ['Math.max(0, price.get(section)! + step)', 'price.get(section)! + step'],
      ['bound + left * reduced', 'bound + (left + 1) * reduced'],
      ['count > 0; count--', 'count > 1; count--'],
      ['this.fill(group, at + 1,', 'this.fill(group, at + 2,'],
    ],
    '../model/sectioning/enrolment.ts': [
      ['choosers[section] > left', 'choosers[section] > left + 1'],
    ],
  },
  'solver/sections': {
    'bounds/exhaustive.ts': [
      ['bound < incumbent.cost - TOLERANCE', 'bound + 1 < incumbent.cost - TOLERANCE'],
    ],
    'search/objectives/sections.ts': [
      ['other > discipline &&', 'other !== discipline &&'],
      ['group.size * floorOf', '(group.size + 1) * floorOf'],
    ],
    'solving/for-sections.ts': [
      ['return counted +', 'return counted + 1 +'],
      ['raiseBound(bound + ofChoices)', 'raiseBound(bound + ofChoices + 1)'],
      ['this.boundByCounting(), ofChoices)', 'this.boundByCounting(), ofChoices + 1)'],
    ],
    'rules/required.ts': [['- times.length;', '- times.length + 1;']],
    'rules/rule.ts': [['own.length === 1 ? own[0]', 'own.length <= 2 ? own[0]']],
  },
  'solver/days': {
    'rules/limits.ts': [
      ['places[member].length === 1', 'places[member].length <= 2'],
      ['isSpare[time] = 1;', 'isSpare[time] = 0;'],
    ],
    'rules/agenda.ts': [
      ['value - day.periods - day.spare', 'value - day.periods'],
      ['|| day.spare > 0', '|| day.spare > 1'],
      ['if (run > most)', 'if (run >= most)'],
      ['to.first <= from.last', 'to.first <= from.last + 1'],
    ],
    'rules/order.ts': [['ofB.some(b =>', 'ofB.every(b =>']],
    'rules/sites.ts': [
      ['open.every(own => own.includes(room))', 'open.every(own => own[0] === room)'],
      ['!closed[room].includes(time)).length', '!closed[room].includes(time)).length - 1'],
    ],
    'stating/folding.ts': [['cost: old.cost + price', 'cost: old.cost + price + 1']],
  },
  'solver/brute-force': {
    'stating/reduce.ts': [
      ['({ limit }) => limit < 0', '({ limit }) => limit <= 0'],
      ['sum(members.map(mostUsedBy)) > limit', 'sum(members.map(mostUsedBy)) > limit + 1'],
    ],
    'solving/rules-first.ts': [['measure, found.least)', 'measure, found.least + 1)']],
    'solving/seated.ts': [
      ['Math.max(bound, progress.bound)', 'Math.max(bound, progress.bound + 1)'],
    ],
  },
};

export const FAULTS = Object.entries(PLANTED).flatMap(([tests, files]) =>
  Object.entries(files).flatMap(([file, edits]) =>
    edits.map(([right, wrong]) => ({ tests, file: posix.join('src/solver', file), right, wrong })),
  ),
);

/** For Vite: the fault is made as the file is loaded, and never on disk. */
export function planting({ file, right, wrong }) {
  return {
    name: 'planted-fault',
    enforce: 'pre',
    transform: (code, id) => (id.endsWith(file) ? code.replace(right, () => wrong) : undefined),
  };
}
