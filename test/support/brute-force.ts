// The rules read straight from their statement, and every timetable tried. It uses nothing from src.

export function subsets(values, size) {
  return size === 0 ? [[]] : values.flatMap((value, index) => subsets(values.slice(index + 1), size - 1).map(rest => [value, ...rest]));
}

export function timesOfShift(week, shift) {
  return week.days.flatMap((_, day) => shift.periods.map(period => day * week.periods.length + period));
}

export function weeksByDefinition(week, shift, lessons) {
  const times = timesOfShift(week, shift);
  const slots = week.slots.filter(slot => slot.times.length === lessons && slot.times.every(time => times.includes(time)));
  if (slots.length > 0) return slots.map(slot => slot.times);
  const spread = subsets(times, lessons).filter(some => {
    const days = some.map(time => Math.floor(time / week.periods.length));
    return new Set(days).size === lessons && Math.max(...days) - Math.min(...days) < Math.max(week.span, lessons);
  });
  const touched = some => new Set(some.map(time => week.slots.find(slot => slot.times.includes(time)) ?? time)).size;
  const fewest = Math.min(...spread.map(touched));
  return spread.filter(some => touched(some) === fewest);
}

const meet = (a, b) => a.some(time => b.includes(time));

/** Calls `visit` with each timetable that keeps rules 1 to 5. `isHopeless` may cut a branch by its overflows and cost so far. */
export function everyTimetable({ week, disciplines }, { pairs }, visit, isHopeless = () => false) {
  const options = disciplines.map(({ fixed, shift, turma: { course }, lessons, requiredFor }) => fixed ? [[fixed, 0]] : [
    ...weeksByDefinition(week, shift ?? course.shift, lessons).map(times => [times, 0]),
    ...!shift && course.overflow && requiredFor.length > 0 ? weeksByDefinition(week, course.overflow, lessons).map(times => [times, 1]) : [],
  ]);
  const rivals = disciplines.map(b => disciplines.filter(a => a.index < b.index && a.code !== b.code && meet(a.requiredFor, b.requiredFor)));
  const earlier = disciplines.map(b => pairs.filter(pair => pair.b === b));
  const timetable = [];
  (function place(index, overflows, cost) {
    if (isHopeless(overflows, cost)) return;
    if (index === disciplines.length) return visit([...timetable], overflows, cost);
    for (const [times, away] of options[index]) {
      if (rivals[index].some(rival => meet(times, timetable[rival.index]))) continue;
      timetable[index] = times;
      place(index + 1, overflows + away, earlier[index].reduce((total, pair) => total + (meet(times, timetable[pair.a.index]) ? pair.cost : 0), cost));
    }
  })(0, 0, 0);
}

export function bruteForce(semester, costs) {
  let best;
  everyTimetable(semester, costs, (timetable, overflows, cost) => { best = { timetable, overflows, cost }; },
    (overflows, cost) => best && (overflows > best.overflows || (overflows === best.overflows && cost >= best.cost)));
  return best;
}
