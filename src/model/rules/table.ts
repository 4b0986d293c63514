import { apart } from './kinds/apart.js';
import { at } from './kinds/at.js';
import { avoid } from './kinds/avoid.js';
import { habits } from './kinds/habits.js';
import { lessonCount } from './kinds/lesson-count.js';
import { limits } from './kinds/limits.js';
import { onDays } from './kinds/on-days.js';
import { order } from './kinds/order.js';
import { required } from './kinds/required.js';
import { rooms } from './kinds/rooms.js';
import type { Rule } from './rule.js';
import { sameRoom } from './kinds/same-room.js';
import { shift } from './kinds/shift.js';
import { spread } from './kinds/spread.js';
import { teacher } from './kinds/teacher.js';
import { together } from './kinds/together.js';
import { unavailable } from './kinds/unavailable.js';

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
