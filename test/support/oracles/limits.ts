// Whose lessons a limit or a `travel` counts, and in which week, by "Limits" in
// docs/reference/language.md.
import { everyChoiceAmong, isClashFree } from './combinations.js';
import { daysOf, missesOf } from './limit-misses.js';
import { total } from './lists.js';
import { lessonsByWeek, termOf } from './teaching-weeks.js';
import { priceOfMissing } from './wishes.js';

/** Each teacher and turma, with the sets of disciplines that they might take. */
function peopleOf({ week, teachers, turmas, disciplines }) {
  const personOf = (who, choices) => ({
    who,
    choices,
    closed: [...week.closed, ...who.unavailable],
  });
  const taughtBy = teacher => disciplines.filter(own => own.teachers.includes(teacher));
  const requiredBy = turma => disciplines.filter(own => own.requiredFor.includes(turma));
  return [
    ...teachers.map(teacher => personOf(teacher, [taughtBy(teacher)])),
    ...turmas.map(turma => personOf(turma, everyChoiceAmong(requiredBy(turma)))),
  ];
}

/** In a copy that why-not has loosened, all keep the lessons and closed times that they had. */
function peopleOfCopy({ original, copyOf }) {
  return peopleOf(original).map(({ who, choices, closed }) => ({
    who: copyOf(who),
    choices: choices.map(choice => choice.map(copyOf)),
    closed,
  }));
}

/** `lines` are all the limits and `travel` lines that hold for this person. */
function checkOf(semester, { choices, closed }, lines) {
  const { week } = semester;
  const term = termOf(semester);

  function priceOfTaking(choice, timetable, plan) {
    const inOrder = choice.toSorted((a, b) => a.index - b.index);
    const lessons = lessonsByWeek(week, term, inOrder, timetable, plan);
    const weeks = lessons.map(own => daysOf(week, own, closed));
    const inWorstWeek = line => Math.max(...weeks.map(days => missesOf(line, days)));
    return total(lines.map(line => priceOfMissing(line, inWorstWeek(line))));
  }

  return {
    disciplines: choices.flat(),
    needsRooms: lines.some(line => line.buildings || line.kind.includes('building')),
    priceIn(timetable, plan) {
      const open = choices.filter(choice => choices.length === 1 || isClashFree(choice, timetable));
      // A turma with no combination breaks the rule on required disciplines, and not this one.
      if (open.length === 0) return 0;
      return Math.min(...open.map(choice => priceOfTaking(choice, timetable, plan)));
    },
  };
}

export function limitChecks(semester) {
  const { limits = [], travels = [], loosenedFrom } = semester;
  if (limits.length + travels.length === 0) return [];
  const people = loosenedFrom ? peopleOfCopy(loosenedFrom) : peopleOf(semester);
  return people.flatMap(person => {
    const lines = [...limits.filter(({ who }) => who === person.who), ...travels];
    return lines.length > 0 ? checkOf(semester, person, lines) : [];
  });
}
