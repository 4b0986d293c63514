import { t } from '@vscode/l10n';
import type { FoundWeek } from '../../importing/week/week.js';
import { lessonName, runsOf } from '../../model/time/lessons.js';
import {
  clockText,
  timeAt,
  type Shift,
  type Slot,
  type Times,
  type Week,
} from '../../model/time/week.js';

export function weekText({ week, isAssumed }: FoundWeek): string {
  const { days, sigaaDays = [], shifts, slots, closed, span } = week;
  const dayNames = days.map((name, day) =>
    sigaaDays[day] ? `${name} sigaa ${sigaaDays[day]}` : name,
  );
  const slotText = ({ name, times }: Slot): string =>
    `slot ${name} { ${runsOf(week, times)
      .map(run => lessonName(week, run))
      .join(', ')} }`;
  const paragraphs = [
    [`days ${dayNames.join(', ')}`],
    [
      ...(isAssumed
        ? [
            `// TODO: ${t`the sheet does not give all these clock times, so they are assumed. Correct each period with F2, which also updates the slots and timetables.`}`,
          ]
        : []),
      ...shifts.map(shift => shiftText(week, shift)),
    ],
    slots.length > 0
      ? [
          `// ${t`Most classes follow this pattern. One with lessons like these takes a whole slot.`}`,
          ...slots.map(slotText),
        ]
      : [],
    [`span ${span}`, ...(closed.length > 0 ? [`closed ${whenText(week, closed)}`] : [])],
  ];
  const body = paragraphs
    .filter(lines => lines.length > 0)
    .map(lines => lines.map(line => `  ${line}\n`).join(''));
  return `week {\n${body.join('\n')}}`;
}

const MOST_PERIODS_ON_A_LINE = 3;

function shiftText(week: Week, { name, periods }: Shift): string {
  const texts = periods.map(period => {
    const { start, end, sigaa } = week.periods[period];
    const hours = sigaa ? ` sigaa ${sigaa[0][0]}${sigaa.map(hour => hour[1]).join('')}` : '';
    return `${clockText(start)}-${clockText(end)}${hours}`;
  });
  if (texts.length <= MOST_PERIODS_ON_A_LINE) return `shift ${name} { ${texts.join(', ')} }`;
  return `shift ${name} {\n${texts.map(text => `    ${text}`).join(',\n')}\n  }`;
}

/** Lists times as text: whole shifts by name, and the rest by clock time. */
function whenText(week: Week, times: Times): string {
  return week.days
    .flatMap((day, index) =>
      week.shifts.flatMap(({ name, periods }) => {
        const own = periods
          .map(period => timeAt(week, index, period))
          .filter(time => times.includes(time));
        return own.length === periods.length
          ? [`${day} ${name}`]
          : runsOf(week, own).map(run => lessonName(week, run));
      }),
    )
    .join(', ');
}
