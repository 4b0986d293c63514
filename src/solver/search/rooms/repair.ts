// Mends a timetable that lacks rooms, by moving a few of the lessons that cannot be seated.
import { mayUse } from '../../base/methods.js';
import { optionAt, type Assignment, type Option, type Part } from '../../problem/part.js';
import { WorkingSolution } from '../working-solution.js';
import type { RoomCheck, Trouble } from './room-check.js';

const MOST_ROUNDS = 40;
/** The lessons of one group that may be the one to go. */
const MOST_MOVERS = 8;
/** The patterns in which each looks for a room. */
const MOST_PATTERNS = 200;

interface Mover {
  discipline: number;
  /** The patterns that it could take but for rooms, the cheapest first. */
  patterns: number[];
  /** What the first of them would add to the cost. */
  rise: number;
}

/** `part` has all the disciplines that can move. Undefined if it cannot be mended in a few rounds. */
export function withRoomsRepaired(
  part: Part,
  assignment: Assignment,
  roomCheck: RoomCheck,
): Assignment | undefined {
  const solution = new WorkingSolution(
    part,
    part.ids.map(id => assignment[id]),
  );
  const local = new Map(part.ids.map((id, discipline) => [id, discipline]));
  const mended = [...assignment];
  function moverFor({ id, time }: Trouble): Mover[] {
    const discipline = local.get(id);
    if (discipline === undefined) return [];
    const priceOf = ({ cost, pattern }: Option): number =>
      cost + solution.clashCost(discipline, pattern);
    const open = part.options[discipline]
      .filter(
        option =>
          !part.geometry.patterns[option.pattern].includes(time) &&
          solution.breachesWith(discipline, option) === 0,
      )
      .map(option => ({ pattern: option.pattern, price: priceOf(option) }))
      .sort((a, b) => a.price - b.price);
    if (open.length === 0) return [];
    const rise = open[0].price - priceOf(optionAt(part, discipline, mended[id])!);
    return [
      { discipline, rise, patterns: open.slice(0, MOST_PATTERNS).map(({ pattern }) => pattern) },
    ];
  }

  function tryToMove({ discipline, patterns }: Mover): boolean {
    const vacancies = roomCheck.vacanciesFor(part.ids[discipline], mended);
    const pattern = patterns.find(
      candidate => !vacancies.areLackingAt(part.geometry.patterns[candidate]),
    );
    if (pattern === undefined) return false;
    solution.begin();
    solution.place(discipline, pattern);
    mended[part.ids[discipline]] = pattern;
    return true;
  }

  for (let round = 0; round < MOST_ROUNDS; round++) {
    const groups = roomCheck.troublesIn(mended);
    if (groups.length === 0) return mended;
    if (!mayUse('room-repair')) return undefined;
    for (const troubles of groups) {
      const movers = troubles
        .slice(0, MOST_MOVERS)
        .flatMap(moverFor)
        .sort((a, b) => a.rise - b.rise);
      if (!movers.some(tryToMove)) return undefined;
    }
  }
  return undefined;
}
