// Invented rules, one of each shape. They are written as real ones would be, but have no syntax:
// only the model's and the solver's tables of rules know them. Brute force lists their names in
// oracles/invented-rules.ts.
import { pairsOf, range, unique } from '../../src/model/common/collections.js';
import { RULES } from '../../src/model/rules/table.js';
import { clash, dayOf } from '../../src/model/time/week.js';
import { recounting } from '../../src/solver/rules/rule.js';
import { SOLVER_RULES } from '../../src/solver/rules/table.js';
import { randomSource } from './random/semester.js';

/** The statements of a rule that the semester lists under `kind`, each with its `members`. */
function listed(kind) {
  return {
    statements: semester => (semester[kind] ?? []).map(subject => ({ kind, subject, text: kind })),
    deleteStatements({ original, copy, copyOf, isKept }) {
      copy[kind] = original[kind]
        ?.filter(subject => isKept(kind, subject))
        .map(subject => ({ ...subject, members: subject.members.map(copyOf) }));
    },
  };
}

const violation = (code, disciplines, amount) => ({ code, message: code, disciplines, amount });

// A rotation: among the members there is a section of each unit, and no two of those clash.

function choicesOf([sections, ...others]) {
  if (!sections) return [[]];
  return sections.flatMap(section => choicesOf(others).map(rest => [section, ...rest]));
}

const rotation = {
  ...listed('rotations'),
  constraints: ({ rotations = [] }) =>
    rotations.map(({ members, units, weight }) => ({
      disciplines: members,
      weight,
      violationsIn(timetable) {
        const timesOf = position => timetable[members[position].index];
        const isClashFree = choice =>
          [...pairsOf(choice)].every(([a, b]) => !clash(timesOf(a), timesOf(b)));
        return choicesOf(units).some(isClashFree) ? [] : [violation('rule/rotation', members)];
      },
    })),
};

function canChoose([sections, ...others], times, taken) {
  const isFree = section => !clash(times[section], taken);
  const goesOn = section => canChoose(others, times, [...taken, ...times[section]]);
  return !sections || sections.filter(isFree).some(goesOn);
}

const rotationForSolver = {
  termsOf: ({ rotations = [] }) => ({
    constraints: rotations.map(({ members, units, weight }) => ({ members, weight, data: units })),
  }),
  tallyOf: (units, start) => recounting(start, times => Number(!canChoose(units, times, []))),
};

// A limit on the days that some disciplines take between them, missed once for each day too many.

const dayLimit = {
  ...listed('dayLimits'),
  constraints: ({ week, dayLimits = [] }) =>
    dayLimits.map(({ members, most, weight }) => ({
      disciplines: members,
      weight,
      violationsIn(timetable) {
        const times = members.flatMap(({ index }) => timetable[index]);
        const tooMany = unique(times.map(time => dayOf(week, time))).length - most;
        return tooMany > 0 ? [violation('rule/days', members, tooMany)] : [];
      },
    })),
};

const dayLimitForSolver = {
  termsOf: ({ week, dayLimits = [] }) => ({
    constraints: dayLimits.map(({ members, most, weight }) => ({
      members,
      weight,
      data: { most, periods: week.periods.length },
    })),
  }),

  tallyOf({ most, periods }, start) {
    const places = [...start];
    const lessonsOn = [];
    const count = (times, sign) => {
      for (const day of times.map(time => Math.floor(time / periods)))
        lessonsOn[day] = (lessonsOn[day] ?? 0) + sign;
    };
    for (const times of places) count(times, 1);
    return {
      get missed() {
        return Math.max(0, lessonsOn.filter(Boolean).length - most);
      },
      move(position, times) {
        count(places[position], -1);
        count(times, 1);
        places[position] = times;
      },
    };
  },

  /** A day that all of a member's places have is taken whatever happens. */
  leastWithin({ most, periods }, places) {
    const daysOf = times => times.map(time => Math.floor(time / periods));
    const sureDays = own =>
      own.map(daysOf).reduce((common, days) => common.filter(day => days.includes(day)));
    return Math.max(0, unique(places.flatMap(sureDays)).length - most);
  },
};

// About one discipline, and about pairs. The solver needs no file for these.

const startsLate = ({ times }) => !times.includes(0);

const lateStart = {
  appliesTo: ({ startsLate }) => startsLate === true,
  allows: startsLate,
  complaints: { 'rule/late': placed => (startsLate(placed) ? undefined : 'It is too early.') },
  statements: ({ disciplines }) =>
    disciplines
      .filter(({ startsLate }) => startsLate)
      .map(subject => ({ kind: 'late', subject, text: 'late' })),
  deleteStatements({ original, copyOf, isKept }) {
    for (const discipline of original.disciplines)
      copyOf(discipline).startsLate = isKept('late', discipline);
  },
};

const oneProjector = {
  ...listed('projectors'),
  rivalries: ({ projectors = [] }) =>
    projectors.map(({ members }) => ({ members, code: 'rule/projector', reason: 'projector' })),
};

/** Gives a function that takes them out again. */
export function registerTrialRules() {
  const forModel = { rotation, dayLimit, lateStart, oneProjector };
  const forSolver = { rotation: rotationForSolver, dayLimit: dayLimitForSolver };
  Object.assign(RULES, forModel);
  Object.assign(SOLVER_RULES, forSolver);
  return () => {
    for (const name of Object.keys(forModel)) delete RULES[name];
    for (const name of Object.keys(forSolver)) delete SOLVER_RULES[name];
  };
}

export function withTrialRules({ semester, costs }, seed) {
  const { between, chance, oneOf, shuffled } = randomSource(seed + 1e6);
  const some = (least, most) => shuffled(semester.disciplines).slice(0, between(least, most));
  const weight = () => oneOf([undefined, undefined, 0.5, 3, 20]);
  const rotations = range(between(0, 2)).map(() => {
    const members = some(3, 5);
    const unitOf = members.map((_, position) => (position < 2 ? position : between(0, 2)));
    const units = unique(unitOf).map(unit =>
      range(members.length).filter(at => unitOf[at] === unit),
    );
    return { members, units, weight: weight() };
  });
  const dayLimits = range(between(0, 2)).map(() => ({
    members: some(1, 4),
    most: between(1, semester.week.days.length - 1),
    weight: weight(),
  }));
  const projectors = chance(0.2) ? [{ members: some(2, 3) }] : [];
  for (const discipline of semester.disciplines) discipline.startsLate = chance(0.1);
  return { semester: { ...semester, rotations, dayLimits, projectors }, costs };
}
