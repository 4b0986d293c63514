import { apart } from './apart.js';
import { at } from './at.js';
import { avoid } from './avoid.js';
import { habits } from './habits.js';
import { lessonCount } from './lesson-count.js';
import { limits } from './limits.js';
import { onDays } from './on-days.js';
import { order } from './order.js';
import { required } from './required.js';
import { rooms } from './rooms.js';
import type { Rule } from './rule.js';
import { sameRoom } from './same-room.js';
import { shift } from './shift.js';
import { spread } from './spread.js';
import { teacher } from './teacher.js';
import { together } from './together.js';
import { unavailable } from './unavailable.js';

/** Every kind of rule, in the order in which they are checked and explained. */
export const RULES: Record<string, Rule> = {
  lessonCount,
  required,
  teacher,
  apart,
  unavailable,
  onDays,
  at,
  shift,
  spread,
  habits,
  together,
  rooms,
  order,
  sameRoom,
  limits,
  avoid,
};
