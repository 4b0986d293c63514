// Each code's place in a course's curriculum, as the semester declares it.
import { groupBy } from '../../model/common/collections.js';
import { isOfferedTo, type Course, type Semester, type Turma } from '../../model/semester.js';

export interface Stage {
  /** 0 if the semester is unknown. */
  semester: number;
  isRequired: boolean;
}

/**
 * Returns the stage of each code offered to a course. A code that serves several of the course's
 * turmas gets the earliest semester.
 */
export function declaredStages({ disciplines }: Semester, course: Course): Map<string, Stage> {
  const offered = disciplines.filter(discipline => isOfferedTo(discipline, course));
  const semestersOf = (turmas: Turma[]): number[] =>
    turmas.filter(turma => turma.course === course).map(({ semester }) => semester);
  const stages = new Map<string, Stage>();
  for (const [code, sections] of groupBy(offered, discipline => discipline.code)) {
    const required = semestersOf(sections.flatMap(({ requiredFor }) => requiredFor));
    const optional = semestersOf(sections.flatMap(({ optionalFor }) => optionalFor));
    const isRequired = required.length > 0;
    stages.set(code, { semester: Math.min(...(isRequired ? required : optional)), isRequired });
  }
  return stages;
}
