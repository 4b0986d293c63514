import { groupBy, range, unique } from '../model/common/collections.js';
import { dayOf, periodOf, type Times, type Week } from '../model/time/week.js';
import { dayNumbersOf } from '../model/time/weekdays.js';

const [NOON, EVENING, MINUTES_PER_CLASS_HOUR] = [12 * 60, 18 * 60, 55];

/**
 * Whether the week declares no SIGAA hours. Universities number their hours differently, so hours
 * derived from the clock are only a guess.
 */
export function areHoursGuessed({ periods }: Week): boolean {
  return periods.every(({ sigaa }) => !sigaa);
}

/**
 * Returns each period's SIGAA hours as the week declares them. If it declares none, they are
 * numbered by the clock from 1 in each part of the day.
 */
function hoursOfPeriods(week: Week): (string[] | undefined)[] {
  const { periods } = week;
  if (!areHoursGuessed(week)) return periods.map(({ sigaa }) => sigaa);
  const counted = { M: 0, T: 0, N: 0 };
  return periods.map(({ start, end }) => {
    const part = start < NOON ? 'M' : start < EVENING ? 'T' : 'N';
    const hours = range(Math.max(1, Math.round((end - start) / MINUTES_PER_CLASS_HOUR))).map(
      () => `${part}${++counted[part]}`,
    );
    return counted[part] <= 9 ? hours : undefined;
  });
}

/**
 * Returns a code such as "24M12" or "3M12 4T34". Undefined if some day or period has no SIGAA
 * number.
 */
export function sigaaCode(week: Week, times: Times): string | undefined {
  const [days, hoursOf] = [dayNumbersOf(week), hoursOfPeriods(week)];
  if (times.some(time => !days[dayOf(week, time)] || !hoursOf[periodOf(week, time)]))
    return undefined;
  const hours = times.flatMap(time =>
    hoursOf[periodOf(week, time)]!.map(hour => ({ day: days[dayOf(week, time)]!, hour })),
  );
  const stretches = [...groupBy(hours, ({ day, hour }) => day + hour[0]).values()].map(own => ({
    day: own[0].day,
    hours:
      own[0].hour[0] +
      own
        .map(({ hour }) => hour[1])
        .sort()
        .join(''),
  }));
  return [...groupBy(stretches, stretch => stretch.hours)]
    .map(
      ([suffix, alike]) =>
        unique(alike.map(({ day }) => day))
          .sort()
          .join('') + suffix,
    )
    .join(' ');
}
