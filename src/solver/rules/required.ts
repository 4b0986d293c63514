// Where a turma has a choice of sections, some combination of them must be free of clashes. The
// pairs that it cannot avoid are stated as conflicts, in `rivalries`.
import { optionsOf } from '../../model/checking/options.js';
import { groupBy, sum, unique } from '../../model/common/collections.js';
import { requestsOf, turmasWithAChoice } from '../../model/rules/kinds/required.js';
import { homeShift, requiredBy, type Semester, type Turma } from '../../model/semester.js';
import { periodsAWeek } from '../../model/time/lessons.js';
import type { Times } from '../../model/time/week.js';
import { exclusiveUnits, shortestOf, unitsAmong } from '../../model/units.js';
import { PROBLEM_SIZE } from '../parameters/solving.js';
import type { Tally } from '../problem/constraint.js';
import type { Confinement } from '../problem/problem.js';
import { choicesAmong, Combiner, type Choices } from './combiner.js';
import { settledAmong, type SolverRule, type Terms } from './rule.js';

/** The violation is the number of requests that must be left out for the others to fit. */
export const required: SolverRule<Choices> = {
  termsOf: semester => ({
    constraints: constraintsOnTurmas(semester),
    confinements: turmasWithAChoice(semester).flatMap(turma => confinementsOf(semester, turma)),
  }),

  tallyOf(choices, times): Tally<Times> {
    const combiner = new Combiner(choices, times);
    let combination: number[] | undefined;
    let missed = 0;
    const count = (): void => {
      combination = combiner.find();
      missed = combination ? 0 : 1;
      while (missed > 0 && missed < PROBLEM_SIZE.maxRequestsLeftOut && !combiner.find(missed))
        missed++;
    };
    count();
    return {
      get missed() {
        return missed;
      },
      move(position, to) {
        const hasChanged = combiner.move(position, to);
        if (hasChanged && (!combination || combination.includes(position))) count();
      },
    };
  },

  leastWithin: (choices, places) => Number(!new Combiner(choices, settledAmong(places)).find()),
};

/** A tie-break that counts the sections that are in no combination. */
export const strandedSections: SolverRule<Choices> = {
  termsOf: semester => ({ tieBreaks: constraintsOnTurmas(semester) }),

  tallyOf(choices, times): Tally<Times> {
    const combiner = new Combiner(choices, times);
    let missed = combiner.countStranded();
    return {
      get missed() {
        return missed;
      },
      move(position, to) {
        if (combiner.move(position, to)) missed = combiner.countStranded();
      },
    };
  },
};

function constraintsOnTurmas(semester: Semester): Terms<Choices>['constraints'] {
  return turmasWithAChoice(semester).map(turma => {
    const members = requiredBy(semester, turma);
    return { members, data: choicesAmong(members, requestsOf(semester, turma)) };
  });
}

/**
 * Returns the limits that prove a turma's fewest overflows. A combination has one section of each
 * counted unit, no two at one time. So if the units' shortest sections have `excess` more periods
 * than their shift has times, sections with at least that many periods must leave the shift.
 */
function confinementsOf(semester: Semester, turma: Turma): Confinement[] {
  const units = unitsAmong(requiredBy(semester, turma));
  return [...groupBy(units, ([first]) => homeShift(first)).values()].flatMap(ofShift => {
    const counted = exclusiveUnits(ofShift);
    const sections = counted.flat();
    const times = unique(
      sections.flatMap(section => optionsOf(semester.week, section).home.flat()),
    );
    const excess = sum(counted.map(shortestOf).map(periodsAWeek)) - times.length;
    if (excess <= 0) return [];
    const needs = sections.map((section): [number, number] => [
      section.index,
      periodsAWeek(section),
    ]);
    return [{ needs, times, limit: sum(sections.map(periodsAWeek)) - excess }];
  });
}
