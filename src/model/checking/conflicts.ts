// Which disciplines must not clash, and which must meet as one.
import { t } from '@vscode/l10n';
import { getOrCreate, indexBy, joinedBy, pairsOf } from '../common/collections.js';
import {
  areSections,
  requiredBy,
  taughtBy,
  type Discipline,
  type Relation,
  type Semester,
} from '../semester.js';
import { neverMeet } from '../time/teaching-weeks.js';

/** Two disciplines that must not clash, `a` declared first. */
export interface Conflict {
  a: Discipline;
  b: Discipline;
  /** The first that was found, as a clause: "both are required for CC-2". */
  reason: string;
  code: 'rule/clash' | 'rule/teacher' | 'rule/apart';
}

/** Every discipline is in one class, in declaration order; those joined by `together` share theirs. */
export function classesOf(semester: Semester): Discipline[][] {
  const joining = relationsBy(semester, 'together');
  return joinedBy(semester.disciplines, discipline => joining.get(discipline) ?? []);
}

/** The relations of one kind that name each discipline. */
export function relationsBy(
  { relations }: Semester,
  kind: Relation['kind'],
): Map<Discipline, Relation[]> {
  return indexBy(
    relations.filter(relation => relation.kind === kind),
    ({ members }) => members,
  );
}

export function classmatesOf(semester: Semester): Discipline[][] {
  const classmates: Discipline[][] = [];
  for (const members of classesOf(semester))
    for (const member of members)
      classmates[member.index] = members.filter(other => other !== member);
  return classmates;
}

const knownConflicts = new WeakMap<Semester, Conflict[]>();

export function conflictsOf(semester: Semester): Conflict[] {
  return getOrCreate(knownConflicts, semester, () => findConflicts(semester));
}

function findConflicts(semester: Semester): Conflict[] {
  const conflicts = new Map<number, Conflict>();
  const classmates = classmatesOf(semester);
  const add = (
    members: Discipline[],
    code: Conflict['code'],
    reason: string,
    isExempt: (a: Discipline, b: Discipline) => boolean,
  ): void => {
    for (const [a, b] of pairsOf(members.toSorted((x, y) => x.index - y.index))) {
      if (!isExempt(a, b) && !neverMeet(a, b))
        getOrCreate(conflicts, a.index * semester.disciplines.length + b.index, () => ({
          a,
          b,
          code,
          reason,
        }));
    }
  };
  for (const turma of semester.turmas)
    add(
      requiredBy(semester, turma),
      'rule/clash',
      t`both are required for ${turma.id}`,
      (a, b) => areSections(a, b) || a.mayOverlap.includes(b),
    );
  // Disciplines that meet together are one class, which one teacher can give.
  for (const teacher of semester.teachers)
    add(
      taughtBy(semester, teacher),
      'rule/teacher',
      t`${teacher.title} teaches both`,
      (a, b) => a.mayOverlap.includes(b) || classmates[a.index].includes(b),
    );
  for (const { kind, members } of semester.relations)
    if (kind === 'apart') add(members, 'rule/apart', t`they must be apart`, (a, b) => a === b);
  return [...conflicts.values()];
}

/** For each discipline, those it must not clash with. */
export function rivalsOf(semester: Semester): Discipline[][] {
  const rivals = semester.disciplines.map((): Discipline[] => []);
  for (const { a, b } of conflictsOf(semester)) {
    rivals[a.index].push(b);
    rivals[b.index].push(a);
  }
  return rivals;
}
