// What `solve --trace` prints.
import { t } from '@vscode/l10n';
import { decimal } from '../../model/common/wording.js';
import type { TraceEvent } from '../../pipeline/solve/trace.js';
import { aligned } from './tables.js';

export function traceText(trace: TraceEvent[]): string[] {
  const eventNames = { started: t`started`, timetable: t`timetable`, bound: t`bound` };
  const rows = trace.map(({ seconds, event, methods, figure = '', value }) => [
    decimal(seconds, 2),
    methods.join(', '),
    eventNames[event],
    value === undefined ? '' : `${figure} ${decimal(value, 2)}`,
  ]);
  const header = [t`Seconds`, t`Method`, t`Event`, t`Value`];
  return [...aligned([header, ...rows]), ''];
}
