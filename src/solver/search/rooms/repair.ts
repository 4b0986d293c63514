// Repairs a timetable that lacks rooms, by moving a few of the lessons that cannot be seated.
import { mayUse } from '../../base/methods.js';
import { ROOM_REPAIR } from '../../parameters/search.js';
import { optionAt, type Assignment, type Option, type Part } from '../../problem/part.js';
import { WorkingSolution } from '../working-solution.js';
import type { RoomCheck, Trouble } from './room-check.js';

interface Mover {
  discipline: number;
  /** The patterns that break no rule, rooms aside, cheapest first. */
  patterns: number[];
  /** What the first of them would add to the cost. */
  rise: number;
}

/**
 * Returns the repaired assignment, or undefined if a few passes do not repair it. `part` must have
 * all the movable disciplines.
 */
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
  const repaired = [...assignment];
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
    const rise = open[0].price - priceOf(optionAt(part, discipline, repaired[id])!);
    return [
      {
        discipline,
        rise,
        patterns: open.slice(0, ROOM_REPAIR.maxPatterns).map(({ pattern }) => pattern),
      },
    ];
  }

  function tryToMove({ discipline, patterns }: Mover): boolean {
    const vacancies = roomCheck.vacanciesFor(part.ids[discipline], repaired);
    const pattern = patterns.find(
      candidate => !vacancies.areLackingAt(part.geometry.patterns[candidate]),
    );
    if (pattern === undefined) return false;
    solution.begin();
    solution.place(discipline, pattern);
    repaired[part.ids[discipline]] = pattern;
    return true;
  }

  for (let pass = 0; pass < ROOM_REPAIR.maxPasses; pass++) {
    const groups = roomCheck.troublesIn(repaired);
    if (groups.length === 0) return repaired;
    if (!mayUse('room-repair')) return undefined;
    for (const troubles of groups) {
      const movers = troubles
        .slice(0, ROOM_REPAIR.maxMovers)
        .flatMap(moverFor)
        .sort((a, b) => a.rise - b.rise);
      if (!movers.some(tryToMove)) return undefined;
    }
  }
  return undefined;
}
