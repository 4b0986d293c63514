// Each turma can take all that it requires: some choice of a section for every unit has no clash.
import { t } from '@vscode/l10n';
import { clashesIn, deadlockAmong, strandedAmong, type Clashes } from '../../combinations.js';
import { getOrCreate, unique } from '../../common/collections.js';
import { listOf } from '../../common/wording.js';
import {
  requiredBy,
  type Discipline,
  type Semester,
  type Timetable,
  type Turma,
} from '../../semester.js';
import {
  offersAChoice,
  requestsAmong,
  unavoidableIn,
  unitName,
  unitsAmong,
  type Request,
} from '../../units.js';
import type { Rule, Statement, Violation } from '../rule.js';

export const required: Rule = {
  rivalries: semester =>
    semester.turmas.map(turma => ({
      members: requestsOf(semester, turma).flatMap(unavoidableIn),
      code: 'rule/clash',
      reason: t`both are required for ${turma.id}`,
      isExempt: (a, b) => a.mayOverlap.includes(b),
    })),

  constraints: semester =>
    turmasWithAChoice(semester).map(turma => ({
      disciplines: requiredBy(semester, turma),
      violationsIn: timetable => turmaMustHaveACombination(semester, turma, timetable),
    })),

  statements: semester => semester.disciplines.flatMap(subject => statementsOn(semester, subject)),

  deleteStatements({ original, copyOf, isKept }) {
    for (const discipline of original.disciplines) {
      const kept = discipline.requiredFor.filter(turma =>
        isKept('required', unitIn(original, turma, discipline)[0], turma),
      );
      const { tiedTo } = discipline;
      copyOf(discipline).requiredFor = kept.map(copyOf);
      copyOf(discipline).tiedTo = tiedTo && isKept('with', discipline) ? copyOf(tiedTo) : undefined;
    }
  },
};

interface Curriculum {
  requests: Request[];
  unitWith: Map<Discipline, Discipline[]>;
}

const known = new WeakMap<Semester, Map<Turma, Curriculum>>();

function curriculumOf(semester: Semester, turma: Turma): Curriculum {
  const byTurma = getOrCreate(known, semester, () => new Map<Turma, Curriculum>());
  return getOrCreate(byTurma, turma, () => {
    const disciplines = requiredBy(semester, turma);
    const units = unitsAmong(disciplines);
    const unitWith = new Map(units.flatMap(unit => unit.map(section => [section, unit])));
    return { requests: requestsAmong(disciplines), unitWith };
  });
}

export function requestsOf(semester: Semester, turma: Turma): Request[] {
  return curriculumOf(semester, turma).requests;
}

export function turmasWithAChoice(semester: Semester): Turma[] {
  return semester.turmas.filter(turma => requestsOf(semester, turma).some(offersAChoice));
}

export function turmaMustHaveACombination(
  semester: Semester,
  turma: Turma,
  timetable: Timetable,
): Violation[] {
  const requests = requestsOf(semester, turma);
  const clashes = clashesIn(timetable);
  // Sections with no alternative are rivals, and their clashes are reported separately.
  const unavoidable = new Set(requests.flatMap(unavoidableIn));
  const areRivals: Clashes = (a, b) => unavoidable.has(a) && unavoidable.has(b);
  const deadlock = deadlockAmong(requests, (a, b) => clashes(a, b) && !areRivals(a, b));
  if (deadlock.length === 0) return [];
  const sections = unique(deadlock.flat(2)).filter(({ index }) => timetable[index].length > 0);
  const names = listOf(unique(sections.map(unitName)));
  const ids = listOf(
    sections.map(({ id }) => id),
    'or',
  );
  const message = t`${turma.id} requires ${names}, but every choice of their sections has a clash. Move ${ids}.`;
  return [{ code: 'rule/clash', message, disciplines: sections.toReversed() }];
}

/** A section that is in no combination of a turma that requires its unit. This breaks no rule. */
export interface Stranded {
  turma: Turma;
  section: Discipline;
}

export function strandedSections(semester: Semester, timetable: Timetable): Stranded[] {
  return turmasWithAChoice(semester).flatMap(turma =>
    strandedAmong(requestsOf(semester, turma), clashesIn(timetable)).map(section => ({
      turma,
      section,
    })),
  );
}

export function strandedText({ turma, section }: Stranded): string {
  return t`No student of ${turma.id} can take ${section.id} and all else that the turma requires. Move it, or make it "optional".`;
}

function unitIn(semester: Semester, turma: Turma, section: Discipline): Discipline[] {
  return curriculumOf(semester, turma).unitWith.get(section)!;
}

/**
 * Returns a discipline's `required` and `with` statements. A unit is required as a whole, in a
 * statement on its first section, because dropping only one section would tighten the rule.
 */
function statementsOn(semester: Semester, subject: Discipline): Statement[] {
  const demands = subject.requiredFor.flatMap(object => {
    const [first, ...others] = unitIn(semester, object, subject);
    if (first !== subject) return [];
    const text =
      others.length === 0
        ? t`${subject.id} is required for ${object.id}`
        : t`a section of ${unitName(subject)} is required for ${object.id}`;
    return [{ kind: 'required', subject, object, text }];
  });
  if (!subject.tiedTo) return demands;
  return [
    ...demands,
    { kind: 'with', subject, text: t`${subject.id} is taken with ${subject.tiedTo.id}` },
  ];
}
