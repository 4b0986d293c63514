// Whether the students expected in a code fit its seats and its rooms.
import { t } from '@vscode/l10n';
import { maxBy, sum } from '../common/collections.js';
import type { Discipline, RoomPlan, Semester } from '../semester.js';
import { unitName, unitsAmong } from '../units.js';
import { suits } from './needs.js';

export interface Shortage {
  code: 'forecast/over-seats' | 'forecast/over-room';
  /** The first section of the unit that is too small. */
  discipline: Discipline;
  /** The most students that the unit can hold. */
  most: number;
  message: string;
}

/**
 * Returns the seats of the smallest unit among a code's sections, or undefined if there is no
 * limit.
 */
export function seatsOf(sections: Discipline[]): number | undefined {
  const { most } = unitWithFewestSeats(sections);
  return most < Infinity ? most : undefined;
}

/**
 * Returns the shortages of seats and of room capacity for one code. Each section is assumed to have
 * its room in `plan`, or else the largest suitable room.
 */
export function shortagesOf(
  semester: Semester,
  sections: Discipline[],
  expected: number,
  plan: RoomPlan = [],
): Shortage[] {
  const students = Math.round(expected);
  const seats = unitWithFewestSeats(sections);
  const rooms = tightestOf(sections, section => capacityFor(semester, section, plan));
  const shortages: Shortage[] = [];
  if (students > seats.most) {
    const message = t`About ${students} students are expected in ${unitName(seats.first)}, which has seats for ${seats.most}. Raise its "size", or open another section.`;
    shortages.push({
      code: 'forecast/over-seats',
      discipline: seats.first,
      most: seats.most,
      message,
    });
  }
  if (students > rooms.most) {
    const message = t`About ${students} students are expected in ${unitName(rooms.first)}, which has room for ${rooms.most}. Give it a larger room with "size" or "in", or open another section.`;
    shortages.push({
      code: 'forecast/over-room',
      discipline: rooms.first,
      most: rooms.most,
      message,
    });
  }
  return shortages;
}

/** A unit, identified by its first section, and the most students that it can hold. */
interface Tightest {
  first: Discipline;
  most: number;
}

export function unitWithFewestSeats(sections: Discipline[]): Tightest {
  return tightestOf(sections, ({ size = Infinity }) => size);
}

function tightestOf(sections: Discipline[], capacityOf: (section: Discipline) => number): Tightest {
  const units = unitsAmong(sections).map(unit => ({
    first: unit[0],
    most: sum(unit.map(capacityOf)),
  }));
  return maxBy(units, ({ most }) => -most);
}

function capacityFor({ rooms }: Semester, section: Discipline, plan: RoomPlan): number {
  const given = plan[section.index] ?? [];
  if (given.length > 0) return Math.min(...given.map(({ capacity }) => capacity));
  const needsOne = !section.needsNoRoom && section.lessons > 0;
  const suitable = needsOne ? rooms.filter(room => suits(room, [section])) : [];
  return suitable.length > 0 ? Math.max(...suitable.map(({ capacity }) => capacity)) : Infinity;
}
