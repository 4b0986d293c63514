import type { AstNode } from 'langium';
import type { Discipline, Semester } from '../../model/semester.js';

export interface LoweredSemester {
  semester: Semester;
  /** The syntax node in which each object of the model was written. */
  nodeOf: Map<object, AstNode>;
  disciplineOf: Map<AstNode | undefined, Discipline>;
}
