// The three habits, read straight from docs/method.md. It uses nothing of the product's.

/** What `timetable` does that `former` gives no habit of. Both place every discipline. */
export function habitsBroken({ week, disciplines, teachers }, former, timetable) {
  const dayOf = time => Math.floor(time / week.periods.length);
  const isEvening = time => {
    const { start, sigaa } = week.periods[time % week.periods.length];
    return sigaa ? sigaa[0].startsWith('N') : start >= 18 * 60;
  };
  const shapeOf = ({ lessons, lengths = Array(lessons).fill(1) }) => `${lengths.toSorted()}`;
  const lessonDays = disciplines.flatMap(({ index, lengths }) => {
    const times = former[index];
    return (lengths ? times.filter(time => !times.includes(time - 1)) : times).map(dayOf);
  });
  const isRare = day => 20 * lessonDays.filter(own => own === day).length < lessonDays.length;
  const broken = [];
  for (const discipline of disciplines) {
    const [before, now] = [former[discipline.index], timetable[discipline.index]];
    const alike = disciplines.filter(other => shapeOf(other) === shapeOf(discipline));
    if (!alike.some(({ index }) => `${former[index]}` === `${now}`))
      broken.push(`times of ${discipline.id}`);
    if (now.map(dayOf).some(day => isRare(day) && !before.map(dayOf).includes(day)))
      broken.push(`day of ${discipline.id}`);
  }
  for (const teacher of teachers) {
    const own = disciplines.filter(discipline => discipline.teachers.includes(teacher));
    const [before, now] = [former, timetable].map(some => own.flatMap(({ index }) => some[index]));
    if (new Set(now.map(dayOf)).size > new Set(before.map(dayOf)).size)
      broken.push(`days of ${teacher.id}`);
    if (now.some(isEvening) && !before.some(isEvening)) broken.push(`evening of ${teacher.id}`);
  }
  return broken;
}
