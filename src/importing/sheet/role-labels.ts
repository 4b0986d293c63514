import { t } from '@vscode/l10n';
import { WEEKDAY_NAMES } from '../../model/time/weekdays.js';
import { WEEKDAY_ROLES } from './columns.js';

/** Returns the name of a column's role, as shown to the user. */
export function roleLabel(role: string): string {
  const [, stem, number] = /^(\D*)(\d*)$/.exec(role)!;
  const day = WEEKDAY_NAMES[WEEKDAY_ROLES.indexOf(stem)];
  const labels: Partial<Record<string, string>> = {
    code: t`Code`,
    name: t`Name`,
    prefix: t`Letters of the code`,
    number: t`Number of the code`,
    component: t`Id of the component`,
    section: t`Section`,
    part: t`Lecture or lab`,
    times: t`Times`,
    day: t`Day`,
    start: t`Start`,
    end: t`End`,
    length: t`Length`,
    date: t`Date of the lesson`,
    from: t`First date`,
    to: t`Last date`,
    load: t`Hours or credits`,
    shift: t`Shift`,
    kind: t`Shift and lessons`,
    teacher: t`Teacher`,
    room: t`Room`,
    building: t`Building`,
    seats: t`Seats`,
    course: t`Course`,
    semester: t`Semester`,
    turma: t`Turma`,
    elective: t`Elective, yes or no`,
    nature: t`Required or elective`,
    term: t`Academic term`,
    year: t`Year`,
    department: t`Department`,
    status: t`Status`,
    shared: t`Also offered to`,
    required: t`Required there`,
  };
  return `${labels[stem] ?? t`Hours on ${day}`} ${number}`.trim();
}
