// The rules that brute force does not restate. It takes these from the model's table, so a new rule is tried as soon as it is there.
import { RULES } from '../../../src/model/rules/table.js';

const RESTATED = [
  'lessonCount',
  'required',
  'teacher',
  'apart',
  'unavailable',
  'onDays',
  'at',
  'shift',
  'spread',
  'together',
  'rooms',
];

export function otherRulesOf(semester) {
  const rules = Object.keys(RULES)
    .filter(name => !RESTATED.includes(name))
    .map(name => RULES[name]);
  const rivalries = rules.flatMap(rule => rule.rivalries?.(semester) ?? []);
  const constraints = rules.flatMap(rule => rule.constraints?.(semester) ?? []);
  const lastOf = ({ disciplines }) => Math.max(...disciplines.map(({ index }) => index));
  const endingWith = semester.disciplines.map(({ index }) =>
    constraints.filter(constraint => lastOf(constraint) === index),
  );
  return {
    allows: (discipline, times) =>
      rules
        .filter(rule => rule.appliesTo?.(discipline) ?? true)
        .flatMap(rule => Object.values(rule.complaints ?? {}))
        .every(complaint => !complaint({ week: semester.week, discipline, times })),

    areRivals: (a, b) =>
      rivalries.some(
        ({ members, isExempt }) => members.includes(a) && members.includes(b) && !isExempt?.(a, b),
      ),

    /** Of the constraints that end with this discipline. Infinite if one that must hold is broken. */
    penaltyAt(index, timetable) {
      let penalty = 0;
      for (const { weight = Infinity, violationsIn } of endingWith[index])
        for (const { amount = 1 } of violationsIn(timetable, [])) penalty += weight * amount;
      return penalty;
    },
  };
}
