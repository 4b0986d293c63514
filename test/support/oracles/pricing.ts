// Prices a timetable by the rules that are restated as checks. A check has the `disciplines` that
// it looks at, `needsRooms` if it looks at their rooms too, and `priceIn(timetable, plan)`, which
// is infinite when a rule that must hold is broken.
import { avoidChecks } from './avoid.js';
import { habitChecks } from './habits.js';
import { limitChecks } from './limits.js';
import { apartChecks, orderChecks, sameRoomChecks } from './relations.js';
import { everyPlan } from './rooms.js';

/** By their names in the model's table. Each gives the checks of a semester. */
export const PRICED_RULES = {
  apart: apartChecks,
  habits: habitChecks,
  order: orderChecks,
  sameRoom: sameRoomChecks,
  limits: limitChecks,
  avoid: avoidChecks,
};

export function priceOf(checks, timetable, plan) {
  let price = 0;
  for (const check of checks) price += check.priceIn(timetable, plan);
  return price;
}

/** For a search that places the disciplines in order, and chooses rooms last. */
export function pricingOf(semester, moreChecks) {
  const restated = Object.values(PRICED_RULES).flatMap(checksOf => checksOf(semester));
  const checks = [...restated, ...moreChecks];
  const ofRooms = checks.filter(({ needsRooms }) => needsRooms);
  const ofTimes = checks.filter(({ needsRooms }) => !needsRooms);
  const lastOf = ({ disciplines }) => Math.max(...disciplines.map(({ index }) => index));
  const endingWith = semester.disciplines.map(({ index }) =>
    ofTimes.filter(check => lastOf(check) === index),
  );
  const noRooms = semester.disciplines.map(() => []);
  return {
    /** The price of the checks that can be judged once this discipline is placed. */
    ofPlacing: (index, timetable) => priceOf(endingWith[index], timetable, noRooms),

    /** The least price of the checks on rooms, over all the plans of a whole timetable. */
    ofBestPlan(timetable) {
      if (ofRooms.length === 0) return 0;
      let least = Infinity;
      for (const plan of everyPlan(semester, timetable)) {
        least = Math.min(least, priceOf(ofRooms, timetable, plan));
        if (least === 0) break;
      }
      return least;
    },
  };
}
