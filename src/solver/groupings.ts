import type { Core, Family } from './cores.js';
import type { Allowance } from './task.js';

type Groupings = Generator<number[][] | undefined, void>;

interface Candidate extends Core {
  bits: Int32Array;
}

/**
 * Gives every way to cut the whole-block disciplines into cores, one for each block, whose reduced costs add up to less than
 * `slack()`. It is an exact cover, which branches on the discipline that the fewest cores hold.
 * It also gives undefined now and then, so that the caller can pause.
 */
export function groupingsOf(families: Family[], size: number, slack: () => number, allowance: Allowance): Groupings {
  const candidates = families.map(family => family.cores.filter(core => core.members.length > 0).map(core => ({ ...core, bits: bitsOf(core.members, size) })));
  const emptyCosts = families.map(family => family.cores.find(core => core.members.length === 0)?.reducedCost ?? Infinity);
  const counts = new Int32Array(size);
  const groups: number[][] = [];

  function* startFamily(family: number, spent: number): Groupings {
    if (spent >= slack()) return;
    if (family === families.length) yield groups;
    else yield* cover(family, families[family].disciplines, families[family].blocks, candidates[family], spent);
  }

  function* cover(family: number, uncovered: number[], blocksLeft: number, open: Candidate[], spent: number): Groupings {
    if (uncovered.length === 0) return yield* startFamily(family + 1, blocksLeft === 0 ? spent : spent + blocksLeft * emptyCosts[family]);
    if (blocksLeft === 0 || open.length === 0) return;
    allowance.spent += 0.5 + open.length / 30;
    for (const discipline of uncovered) counts[discipline] = 0;
    for (const { members } of open) for (const member of members) counts[member]++;
    const pivot = uncovered.reduce((rarest, discipline) => counts[discipline] < counts[rarest] ? discipline : rarest);
    if (counts[pivot] === 0) return;
    const others = open.filter(core => !holds(core, pivot));

    for (const core of open) {
      const left = slack() - spent - core.reducedCost;
      if (left <= 0 || allowance.isUsedUp) return;
      if (!holds(core, pivot)) continue;
      const fitting: Candidate[] = [];
      let at = 0;
      for (; at < others.length && others[at].reducedCost < left; at++) if (areDisjoint(core.bits, others[at].bits)) fitting.push(others[at]);
      allowance.spent += 0.3 + at / 150;
      groups.push(core.members);
      yield* cover(family, uncovered.filter(discipline => !holds(core, discipline)), blocksLeft - 1, fitting, spent + core.reducedCost);
      groups.pop();
      if (groups.length === 0) yield;
    }
  }
  return startFamily(0, 0);
}

function bitsOf(members: number[], size: number): Int32Array {
  const bits = new Int32Array(Math.ceil(size / 32));
  for (const member of members) bits[member >> 5] |= 1 << member;
  return bits;
}

function holds({ bits }: Candidate, discipline: number): boolean {
  return (bits[discipline >> 5] & (1 << discipline)) !== 0;
}

function areDisjoint(a: Int32Array, b: Int32Array): boolean {
  for (let word = 0; word < a.length; word++) if (a[word] & b[word]) return false;
  return true;
}
