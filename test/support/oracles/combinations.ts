// The ways to take one section of each unit, as docs/method.md defines them.
import { clashOf } from './times.js';

export const isSameUnit = (a, b) => a.code === b.code && a.part === b.part;

/** A section of each unit. Ties hold within each code, unless that leaves no way to take it. */
export function everyChoiceAmong(disciplines) {
  const product = lists =>
    lists.reduce(
      (begun, list) => begun.flatMap(some => list.map(more => [some, more].flat())),
      [[]],
    );
  const units = disciplines
    .map(section => disciplines.filter(other => isSameUnit(other, section)))
    .filter((unit, at) => unit[0] === disciplines[at]);
  const breaksATie = choice =>
    choice.some(
      ({ tiedTo }) => tiedTo && choice.some(other => other !== tiedTo && isSameUnit(other, tiedTo)),
    );
  const codes = [...new Set(disciplines.map(({ code }) => code))];
  return product(
    codes.map(code => {
      const ways = product(units.filter(([first]) => first.code === code));
      return ways.every(breaksATie) ? ways : ways.filter(way => !breaksATie(way));
    }),
  );
}

export function clashForAStudent(a, b, timetable) {
  return !a.mayOverlap.includes(b) && clashOf(a, timetable[a.index], b, timetable[b.index]);
}

export function isClashFree(choice, timetable) {
  return choice.every((a, at) =>
    choice.slice(0, at).every(b => !clashForAStudent(a, b, timetable)),
  );
}
