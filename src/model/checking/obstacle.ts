import type { Discipline, Limit, Relation, Room, Teacher, Turma } from '../semester.js';

export interface Obstacle {
  code: string;
  message: string;
  subject: Discipline | Turma | Teacher | Room | Limit | Relation;
}
