// Rebuilds a past term's offer under today's week and rules.
import type { Forecaster } from '../../history/forecast/forecaster.js';
import type { Taking } from '../../history/forecast/hindsight.js';
import { LEAST_TAKERS, usualStages } from '../../history/forecast/usual-stages.js';
import { declaredStages, type Stage } from '../../history/prerequisites/stages.js';
import { groupBy, maxBy, sum } from '../../model/common/collections.js';
import type { Course, Discipline, Semester, Turma } from '../../model/semester.js';
import { periodsAWeek } from '../../model/time/lessons.js';
import { unitsAmong } from '../../model/units.js';

/** A code that a course's students took, and that today's semester does not offer them. */
export interface Missing extends Stage {
  course: Course;
  code: string;
}

/**
 * Returns the codes taken in a past term that today's semester lacks. `known` must hold no data
 * from that term, and `takings` are used only to tell which codes ran.
 */
export function missingFrom(known: Forecaster, takings: Taking[]): Missing[] {
  return [...groupBy(takings, ({ course }) => course)].flatMap(([course, own]) => {
    const declared = declaredStages(known.semester, course);
    const usual = usualStages(known.members.get(course)!, known.horizon.base);
    const takers = groupBy(
      own.flatMap(({ codes }) => codes),
      code => code,
    );
    return [...usual]
      .filter(([code]) => !declared.has(code) && (takers.get(code)?.length ?? 0) >= LEAST_TAKERS)
      .sort(([a], [b]) => a.localeCompare(b))
      .map(([code, stage]) => ({ ...stage, course, code }));
  });
}

/**
 * Returns a semester with today's disciplines whose codes ran, plus a stand-in with the course's
 * usual lessons for each `missing` code.
 */
export function pastSemester(today: Semester, ran: Set<string>, missing: Missing[]): Semester {
  const copies = new Map(
    today.disciplines
      .filter(({ code }) => ran.has(code))
      .map((discipline, index) => [discipline, { ...discipline, index }]),
  );
  const copiesOf = (some: Discipline[]): Discipline[] => some.flatMap(own => copies.get(own) ?? []);
  for (const copy of copies.values()) {
    copy.mayOverlap = copiesOf(copy.mayOverlap);
    copy.tiedTo &&= copies.get(copy.tiedTo);
  }
  const past: Semester = {
    ...today,
    turmas: [...today.turmas],
    disciplines: [...copies.values()],
    relations: today.relations
      .map(relation => ({ ...relation, members: copiesOf(relation.members) }))
      .filter(({ members }) => members.length > 1),
  };
  for (const own of missing) past.disciplines.push(standInFor(own, past, today));
  return past;
}

function standInFor(missing: Missing, past: Semester, today: Semester): Discipline {
  const { code, course } = missing;
  const turma = turmaFor(missing, past);
  const { lessons, lengths, span, ignoresSlots } = usualDisciplineOf(course, today);
  const periods = periodsAWeek({ lessons, lengths });
  const isRequired = missing.isRequired && periods <= freePeriodsOf(turma, past);
  return {
    index: past.disciplines.length,
    id: `${turma.id}.${code}`,
    name: code,
    title: code,
    code,
    writtenCode: code,
    lessons,
    lengths,
    span,
    ignoresSlots,
    turma,
    requiredFor: isRequired ? [turma] : [],
    optionalFor: isRequired ? [] : [turma],
    days: [],
    unavailable: [],
    teachers: [],
    mayOverlap: [],
    needsNoRoom: true,
  };
}

/** Returns the turma for a missing code, first adding it to the semester if there is none. */
function turmaFor({ course, semester }: Missing, { turmas }: Semester): Turma {
  const declared = turmas.find(turma => turma.course === course && turma.semester === semester);
  if (declared) return declared;
  const turma = { id: `${course.id}-${semester}`, course, semester, unavailable: [] };
  turmas.push(turma);
  return turma;
}

function usualDisciplineOf(course: Course, { disciplines }: Semester): Discipline {
  const own = disciplines.filter(({ turma }) => turma.course === course);
  const shapes = groupBy(own.length > 0 ? own : disciplines, ({ lessons, lengths }) =>
    [lessons, lengths].join(),
  );
  return maxBy([...shapes.values()], alike => (alike[0].lessons > 0 ? alike.length : 0))[0];
}

function freePeriodsOf(turma: Turma, { week, disciplines }: Semester): number {
  const units = unitsAmong(disciplines.filter(({ requiredFor }) => requiredFor.includes(turma)));
  const periods = week.days.length * turma.course.shift.periods.length;
  return periods - sum(units.map(([first]) => periodsAWeek(first)));
}
