// The report's data on sections: which can be taken together, and how full they would be.
import { rowsOf } from '../model/combination-rows.js';
import { clashesIn } from '../model/combinations.js';
import { sum, unique } from '../model/common/collections.js';
import type { Costs } from '../model/costs/costs.js';
import { groupsFor } from '../model/costs/enrolments.js';
import { sectionerFor, sectioningOf } from '../model/costs/sectioned.js';
import { requestsOf } from '../model/rules/kinds/required.js';
import { pushedOutOf } from '../model/sectioning/pushed.js';
import type { Discipline, Semester, Timetable, Turma } from '../model/semester.js';
import {
  offersAChoice,
  sectionsAmong,
  unitName,
  unitsAmong,
  type Request,
} from '../model/units.js';

/**
 * A turma's clash-free combinations, over the units in which it has a choice. Each combination also
 * fits with everything else that the turma requires.
 */
export interface Combinations {
  units: string[];
  /** Each row lists, for each unit, interchangeable ways to take it. */
  rows: string[][][];
  /** The number of combinations in `rows`. */
  count: number;
  isComplete: boolean;
}

export interface Filling {
  unit: string;
  students: number;
  /**
   * The most students that the section may hold. This exceeds its seats if the unit's students
   * would not all fit.
   */
  limit?: number;
  /** The students with a clash that a seat in this section would remove. */
  pushed: number;
}

const MOST_ROWS = 100;

export function combinationsFor(
  semester: Semester,
  turma: Turma,
  timetable: Timetable,
): Combinations | undefined {
  const requests = requestsOf(semester, turma);
  const shown = [...requests.keys()].filter(at => offersAChoice(requests[at]));
  if (shown.length === 0) return undefined;
  const nameOf = (section: Discipline): string =>
    section.turma === turma ? section.name : section.id;
  const namesIn = (request: Request): string[] => request.map(way => way.map(nameOf).join(' + '));

  const rows: string[][][] = [];
  for (const row of rowsOf(requests, clashesIn(timetable)))
    if (rows.push(shown.map(at => namesIn(row[at]))) > MOST_ROWS) break;
  const isComplete = rows.splice(MOST_ROWS).length === 0;
  return {
    units: shown.map(at => titleOf(requests[at])),
    rows,
    count: sum(rows.map(row => row.reduce((count, { length }) => count * length, 1))),
    isComplete,
  };
}

/**
 * Returns the title that a unit's sections share, since students know it by that, or else its code.
 */
function titleOf(request: Request): string {
  const titles = unitsAmong(unique(request.flat())).map(([first, ...others]) => {
    const isShared =
      first.title !== first.name && others.every(({ title }) => title === first.title);
    return isShared ? unitName({ ...first, writtenCode: first.title }) : unitName(first);
  });
  return titles.join(' + ');
}

/**
 * Returns, by discipline, how full each section is. Only sections that students choose among have
 * an entry.
 */
export function fillingsOf(costs: Costs, timetable: Timetable): (Filling | undefined)[] {
  const sectioner = sectionerFor(costs, 'cost', timetable);
  if (!sectioner || costs.areOfRetakes) return [];
  const wanted = unique(groupsFor(costs, 'cost').flatMap(({ eligible }) => eligible));

  const pushed = pushedOutOf(sectioner);
  const fillings: (Filling | undefined)[] = [];
  for (const section of sectionsAmong(wanted)) {
    const seats = sectioner.enrolment.seats[section.index];
    fillings[section.index] = {
      unit: unitName(section),
      students: 0,
      limit: seats < Infinity ? seats : undefined,
      pushed: pushed[section.index],
    };
  }
  for (const { students, disciplines } of sectioningOf(costs, timetable))
    for (const filling of disciplines.map(({ index }) => fillings[index]))
      if (filling) filling.students += students;
  return fillings;
}
