// An `avoid` with a weight, as "Wishes" in docs/reference/language.md defines it: a miss for
// each lesson.
import { classmatesOf } from './classmates.js';
import { meet } from './lists.js';
import { lessonsOf } from './times.js';
import { priceOfMissing } from './wishes.js';

/** Disciplines that a teacher gives together are one class, for which the first stands. */
function classesOf(teacher, { disciplines, relations }) {
  const taught = disciplines.filter(({ teachers }) => teachers.includes(teacher));
  return taught.filter((one, at) => !meet(classmatesOf(one, relations), taught.slice(0, at)));
}

export function avoidChecks(semester) {
  const { week, avoidances = [] } = semester;
  return avoidances.flatMap(avoidance =>
    classesOf(avoidance.teacher, semester).map(discipline => ({
      disciplines: [discipline],
      priceIn(timetable) {
        const lessons = lessonsOf(week, discipline, timetable[discipline.index]);
        const unwanted = lessons.filter(lesson => meet(lesson, avoidance.times));
        return priceOfMissing(avoidance, unwanted.length);
      },
    })),
  );
}
