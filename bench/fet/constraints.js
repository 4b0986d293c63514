// FET's hard constraints in our terms. Each is said exactly, or not at all.
import { pairsOf, range } from '../../src/model/common/collections.js';
import { Draft } from './draft.js';
import { number, text, texts } from './file.js';

export const MINUTES_AN_HOUR = 40;

const limitFrom = (field, line) => (draft, node, kind) => {
  for (const { limits } of draft.peopleFor(kind, node)) limits.push(line(number(node, field)));
};

const tagLimitFrom = (field, line) => (draft, node, kind) => {
  const tag = text(node, 'Activity_Tag_Name') ?? text(node, 'Activity_Tag');
  for (const { activities } of draft.peopleFor(kind, node))
    draft.carry(
      activities.filter(({ tags }) => tags.includes(tag)),
      line(number(node, field)),
    );
};

const daily = hours => `at most ${hours} periods a day`;
const inARow = hours => `at most ${hours} periods in a row`;

/** By what follows Teacher, Teachers, StudentsSet or Students. */
const ON_PEOPLE = {
  NotAvailableTimes(draft, node, kind) {
    for (const { unavailable } of draft.peopleFor(kind, node))
      unavailable.push(...draft.timesIn(node, 'Not_Available_Time'));
  },
  MaxDaysPerWeek: limitFrom('Max_Days_Per_Week', days => `at most ${days} days a week`),
  MinDaysPerWeek: limitFrom('Minimum_Days_Per_Week', days => `at least ${days} days a week`),
  MaxHoursDaily: limitFrom('Maximum_Hours_Daily', daily),
  MaxHoursContinuously: limitFrom('Maximum_Hours_Continuously', inARow),
  MaxGapsPerDay: limitFrom('Max_Gaps', gaps => `at most ${gaps} gaps a day`),
  MaxGapsPerWeek: limitFrom('Max_Gaps', gaps => `at most ${gaps} gaps a week`),
  MaxBuildingChangesPerDay: limitFrom(
    'Max_Building_Changes_Per_Day',
    most => `at most ${most} building changes a day`,
  ),
  MaxBuildingChangesPerWeek: limitFrom(
    'Max_Building_Changes_Per_Week',
    most => `at most ${most} building changes a week`,
  ),
  MinGapsBetweenBuildingChanges: limitFrom(
    'Min_Gaps_Between_Building_Changes',
    gaps => `at least ${gaps * MINUTES_AN_HOUR} minutes between buildings`,
  ),
  ActivityTagMaxHoursDaily: tagLimitFrom('Maximum_Hours_Daily', daily),
  ActivityTagMaxHoursContinuously: tagLimitFrom('Maximum_Hours_Continuously', inARow),
  MinHoursDaily(draft, node, kind) {
    for (const { limits } of draft.peopleFor(kind, node)) {
      limits.push(`at least ${number(node, 'Minimum_Hours_Daily')} periods a day`);
      if (text(node, 'Allow_Empty_Days') === 'false')
        limits.push(`at least ${draft.fet.days.length} days a week`);
    }
  },
  IntervalMaxDaysPerWeek(draft, node, kind) {
    const { hours } = draft.fet;
    const from = hours.indexOf(text(node, 'Interval_Start_Hour'));
    const to = text(node, 'Interval_End_Hour')
      ? hours.indexOf(text(node, 'Interval_End_Hour'))
      : hours.length;
    draft.cuts.add(from).add(to);
    for (const { limits } of draft.peopleFor(kind, node))
      limits.push({ line: `at most ${number(node, 'Max_Days_Per_Week')} days a week`, from, to });
  },
  // See `giveRooms`.
  HomeRoom() {},
  HomeRooms() {},
};

const listed = (draft, node) => draft.activitiesWith(texts(node, 'Activity_Id'));
const inOrder = (draft, node) =>
  draft.activitiesWith(
    ['First', 'Second', 'Third'].flatMap(place => texts(node, `${place}_Activity_Id`)),
  );
const relationOf = kind => (draft, node) => draft.relate(kind, listed(draft, node));
const group = (draft, node) =>
  draft.carry(inOrder(draft, node), 'at most 1 day a week', 'at most 0 gaps a day');

const startingAt = select => (draft, node) => {
  const allowed = draft.timesIn(node, 'Preferred_Starting_Time');
  draft.keepStarts(select(draft, node), start => allowed.includes(start));
};
const lyingWithin = select => (draft, node) => {
  const allowed = draft.timesIn(node, 'Preferred_Time_Slot');
  draft.keepStarts(select(draft, node), (start, { duration }) =>
    range(duration).every(step => allowed.includes(start + step)),
  );
};
const matching = (draft, node) => draft.activitiesMatching(node);

/** One that returns false could not be said. */
const OTHERS = {
  BasicCompulsoryTime() {},
  BasicCompulsorySpace() {},
  BreakTimes: (draft, node) => draft.breaks.push(...draft.timesIn(node, 'Break_Time')),
  RoomNotAvailableTimes: (draft, node) =>
    draft.closeRoom(text(node, 'Room'), draft.timesIn(node, 'Not_Available_Time')),
  ActivityPreferredStartingTime(draft, node) {
    const { days, hours } = draft.fet;
    const [day, hour] = [text(node, 'Preferred_Day'), text(node, 'Preferred_Hour')];
    const isAt = start =>
      (!day || days[Math.floor(start / hours.length)] === day) &&
      (!hour || hours[start % hours.length] === hour);
    draft.keepStarts(listed(draft, node), isAt);
  },
  ActivityPreferredStartingTimes: startingAt(listed),
  ActivitiesPreferredStartingTimes: startingAt(matching),
  ActivityPreferredTimeSlots: lyingWithin(listed),
  ActivitiesPreferredTimeSlots: lyingWithin(matching),
  ActivitiesNotOverlapping: relationOf('apart'),
  ActivitiesSameStartingDay: relationOf('same day'),
  ActivitiesSameStartingHour: relationOf('same hour'),
  ActivitiesSameStartingTime(draft, node) {
    const activities = listed(draft, node);
    const areAlike = activities.every(({ duration }) => duration === activities[0].duration);
    for (const kind of areAlike ? ['together'] : ['same day', 'same hour'])
      draft.relate(kind, activities);
  },
  TwoActivitiesOrdered: (draft, node) => draft.relate('before', inOrder(draft, node)),
  TwoActivitiesGrouped: group,
  ThreeActivitiesGrouped: group,
  TwoActivitiesConsecutive(draft, node) {
    // FET lets a break stand between them.
    const hasBreaks = draft.fet.constraints.some(({ kind }) => kind === 'BreakTimes');
    draft.relate(hasBreaks ? 'before' : 'consecutive', inOrder(draft, node));
    if (hasBreaks) group(draft, node);
  },
  MinDaysBetweenActivities: (draft, node) =>
    number(node, 'MinDays') === 1 && draft.relate('different days', listed(draft, node)),
  MinGapsBetweenActivities: (draft, node) =>
    number(node, 'MinGaps') === 1 &&
    ['apart', 'not consecutive'].map(kind => draft.relate(kind, listed(draft, node))),
};

const ON_ROOMS = /^(Activity|Subject|ActivityTag|SubjectActivityTag)PreferredRooms?$/;

/** `unconverted` names the kinds of hard constraint that are missing from the draft. */
export function draftOf(fet) {
  const draft = new Draft(fet);
  const unconverted = new Set();
  for (const { kind, node, isHard } of fet.constraints) {
    if (!isHard) keepHardHalfOf(draft, kind, node);
    if (!isHard || ON_ROOMS.test(kind)) continue;
    const convert =
      OTHERS[kind] ?? ON_PEOPLE[kind.replace(/^(Teachers?|StudentsSet|Students)/, '')];
    if (!convert || convert(draft, node, kind) === false) unconverted.add(kind);
  }
  giveRooms(draft);
  return { draft, unconverted: [...unconverted] };
}

/**
 * Whatever the weight of its days apart, FET allows no three on a day and, if it is told so, two
 * only back to back.
 */
function keepHardHalfOf(draft, kind, node) {
  if (kind !== 'MinDaysBetweenActivities') return;
  const activities = listed(draft, node);
  for (const [first, second] of pairsOf(activities)) {
    if (text(node, 'Consecutive_If_Same_Day') === 'true') draft.keepAdjacent([first, second]);
    else
      for (const third of activities.slice(activities.indexOf(second) + 1))
        draft.carry([first, second, third], 'at least 2 days a week');
  }
}

/**
 * A home room is for an activity with no preferred room of any weight, and with that teacher or set
 * alone. With neither, it takes none.
 */
function giveRooms(draft) {
  const { constraints, activities } = draft.fet;
  const keep = (activity, node) => {
    const rooms = [...texts(node, 'Room'), ...texts(node, 'Preferred_Room')];
    activity.rooms = activity.rooms?.filter(room => rooms.includes(room)) ?? rooms;
  };
  const preferring = new Set();
  for (const { node, isHard } of constraints.filter(({ kind }) => ON_ROOMS.test(kind))) {
    for (const activity of text(node, 'Activity_Id')
      ? listed(draft, node)
      : matching(draft, node)) {
      preferring.add(activity);
      if (isHard) keep(activity, node);
    }
  }
  for (const { kind, node } of constraints.filter(
    own => own.isHard && own.kind.includes('HomeRoom'),
  )) {
    const [field, name] = kind.startsWith('Teacher')
      ? ['teachers', text(node, 'Teacher')]
      : ['students', text(node, 'Students')];
    for (const activity of activities)
      if (!preferring.has(activity) && activity[field].length === 1 && activity[field][0] === name)
        keep(activity, node);
  }
}
