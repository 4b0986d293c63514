// Costs from a survey: a student is eligible for exactly the codes that they asked for.
import { t } from '@vscode/l10n';
import { getOrCreate, groupBy, maxBy } from '../model/common/collections.js';
import { listOf, plural } from '../model/common/wording.js';
import { unitWithFewestSeats } from '../model/rooms/shortages.js';
import { offeredCodes, type Discipline, type Semester } from '../model/semester.js';
import { unitName } from '../model/units.js';
import type { CostSource } from './cost-source.js';
import { groupsFrom, pairCostsOf } from './pair-costs.js';
import type { DataProblem } from '../tables/problem.js';
import type { Wish } from './records/demand.js';

export interface Survey {
  rows: number;
  /** For each student, the codes that they asked for. */
  wishes: Set<string>[];
  codes: Set<string>;
}

export function surveyOf(records: Wish[]): Survey {
  const wishes = new Map<string, Set<string>>();
  for (const { student, code } of records)
    getOrCreate(wishes, student, () => new Set<string>()).add(code);
  return {
    rows: records.length,
    wishes: [...wishes.values()],
    codes: new Set(records.map(({ code }) => code)),
  };
}

export function demandOf(semester: Semester, { rows, wishes, codes }: Survey): CostSource {
  const sections = groupBy(semester.disciplines, discipline => discipline.code);
  const notOffered = [...codes].filter(code => !sections.has(code));

  const sectionsAskedFor = (): Discipline[][] =>
    wishes
      .map(wanted =>
        [...wanted].flatMap(code => sections.get(code) ?? []).sort((a, b) => a.index - b.index),
      )
      .filter(list => list.length > 0);

  return {
    summary: {
      rows,
      students: wishes.length,
      unmentionedCodes: offeredCodes(semester).filter(code => !codes.has(code)),
    },
    problems: [
      ...codesShouldBeOffered(notOffered),
      ...codesShouldSeatTheirRequests(sections, wishes),
    ],
    dues: () => sectionsAskedFor().map(own => ({ sections: own })),
    costs: () => {
      // A survey names no course. Any partition of the students gives the solver a valid lower
      // bound, and partitioning by the course that owns most of their disciplines gives a good one.
      const mainCourse = (list: Discipline[]): Discipline['turma']['course'] =>
        maxBy([...groupBy(list, ({ turma }) => turma.course)], ([, owned]) => owned.length)[0];
      const byCourse = groupBy(sectionsAskedFor(), mainCourse);
      const groups = semester.courses.flatMap(course =>
        groupsFrom(course, byCourse.get(course) ?? []),
      );
      return { groups, pairs: pairCostsOf(semester, groups, { alpha: 1, countOwner: false }) };
    },
  };
}

function codesShouldBeOffered(notOffered: string[]): DataProblem[] {
  if (notOffered.length === 0) return [];
  const message = t`Students asked for codes that are not on offer: ${listOf(notOffered)}. If one of them is, correct its "code".`;
  return [{ severity: 'warning', code: 'data/not-offered', message }];
}

/**
 * Warns of codes with more requests than seats. Scoring scales seats up until all students fit, so
 * the figures would hide the shortage.
 */
function codesShouldSeatTheirRequests(
  sections: Map<string, Discipline[]>,
  wishes: Set<string>[],
): DataProblem[] {
  const requests = new Map<string, number>();
  for (const wanted of wishes)
    for (const code of wanted) requests.set(code, (requests.get(code) ?? 0) + 1);

  return [...sections].flatMap(([code, own]): DataProblem[] => {
    const { first, most: seats } = unitWithFewestSeats(own);
    const asked = requests.get(code) ?? 0;
    if (asked <= seats) return [];
    const message = t`${unitName(first)} has ${asked} requests for ${plural(seats, t`seat`, t`seats`)}. Raise its "size", or open another section.`;
    return [{ severity: 'warning', code: 'demand/over-seats', message }];
  });
}
