// A draft as a semester. FET's names may be in any script, so everything is numbered.
import { ascending, groupBy, indexBy } from '../../src/model/common/collections.js';
import { clockText } from '../../src/model/time/week.js';
import { MINUTES_AN_HOUR } from './constraints.js';

const FIRST_MINUTE = 6 * 60;

export const clockAt = hour => clockText(FIRST_MINUTE + hour * MINUTES_AN_HOUR);

export function semesterText(draft) {
  const { days, hours, rooms, activities } = draft.fet;
  const timeText = time => `D${Math.floor(time / hours.length)} ${clockAt(time % hours.length)}`;
  const clause = (keyword, items, separator = ', ') =>
    items.length > 0 ? ` ${keyword} ${items.join(separator)}` : '';
  const closing = (keyword, times) => clause(keyword, ascending(times).map(timeText));
  const cuts = ascending(draft.cuts).filter(hour => hour < hours.length);
  const shiftsIn = (from, to) =>
    cuts
      .filter(cut => from <= cut && cut < to)
      .map(cut => `S${cut}`)
      .join(', ');
  const shiftText = (cut, at) => {
    const own = [...hours.keys()].slice(cut, cuts[at + 1]);
    return `  shift S${cut} { ${own.map(hour => `${clockAt(hour)}-${clockAt(hour + 1)}`).join(', ')} }`;
  };

  const teachers = distinct([...draft.teachers.values(), ...draft.carriers], 'P');
  const turmas = distinct([...draft.leaves.values()], 'T');
  const [teachersOf, turmasOf] = [teachers, turmas].map(people =>
    indexBy(people, person => person.activities),
  );
  const closuresOf = ({ unavailable, ignoresBreaks }) =>
    closing('unavailable', [...unavailable, ...(ignoresBreaks ? [] : draft.breaks)]);
  const idsOf = (people = []) => people.map(({ id }) => id);
  const limitText = limit =>
    limit.line ? `${limit.line} in ${shiftsIn(limit.from, limit.to)}` : limit;
  const rulesFor = (keyword, people) =>
    people
      .filter(({ limits }) => limits.length > 0)
      .map(({ id, limits }) => `rules for ${keyword} ${id} { ${limits.map(limitText).join(' ')} }`);

  const buildings = [...new Set(rooms.map(({ building }) => building))];
  const roomText = ({ name, building, capacity }, at) =>
    `room R${at} capacity ${capacity}${building ? ` building B${buildings.indexOf(building)}` : ''}` +
    closing('unavailable', draft.roomClosures.get(name) ?? []);
  const roomId = name => `R${rooms.findIndex(room => room.name === name)}`;
  const disciplineText = activity => {
    const { id, duration, size, starts = [], rooms: own } = activity;
    const places = starts.map(
      start => `${timeText(start)}-${clockAt((start % hours.length) + duration)}`,
    );
    return [
      `  optional discipline A${id} lessons 1 length ${duration}`,
      own ? clause('in', own.map(roomId), ' or ') + (size > 0 ? ` size ${size}` : '') : ' no room',
      clause('teacher', idsOf(teachersOf.get(activity))),
      clause('required for', idsOf(turmasOf.get(activity))),
      clause('at', places, ' or '),
    ].join('');
  };

  return [
    'week {',
    `  days ${days.map((_, day) => `D${day}`).join(', ')}`,
    ...cuts.map(shiftText),
    '}',
    `semester 2026.1 course C shift ${shiftsIn(0, hours.length)}`,
    ...rooms.map(roomText),
    ...teachers.map(teacher => `teacher ${teacher.id}${closuresOf(teacher)}`),
    ...turmas.map(turma => `turma ${turma.id} course C semester 1${closuresOf(turma)} { }`),
    `turma ALL course C semester 1${closing('unavailable', draft.breaks)} {`,
    ...activities.map(disciplineText),
    '}',
    ...draft.relations.map(
      ({ kind, activities: own }) => `${kind} ${own.map(({ id }) => `ALL.A${id}`).join(', ')}`,
    ),
    ...rulesFor('teacher', teachers),
    ...rulesFor('turma', turmas),
  ].join('\n');
}

/** Those with the same activities and rules are one. */
function distinct(people, prefix) {
  const keyOf = person =>
    JSON.stringify({ ...person, activities: person.activities.map(({ id }) => id) });
  const busy = people.filter(({ activities }) => activities.length > 0);
  return [...groupBy(busy, keyOf).values()].map(([first], at) => ({
    ...first,
    id: `${prefix}${at}`,
  }));
}
