import { readFileSync } from 'node:fs';
import { afterEach, expect, it, vi } from 'vitest';
import { zoneLines } from '../../src/publish/time-zone.js';
import { pahdAsProcess } from '../support/cli.js';
import { folderWith } from '../support/files.js';

afterEach(() => vi.unstubAllEnvs());

it.each([
  ['America/Sao_Paulo', '2016-08-15', '2016-12-16', ['-0300', '20161016T000000', '-0200']],
  ['Africa/Casablanca', '2026-03-02', '2026-07-03', ['+0000', '20260322T020000', '+0100']],
  ['Asia/Kathmandu', '2026-03-02', '2026-07-03', ['+0545']],
])('gives %s the offsets that hold from %s to %s', (zone, from, to, expected) => {
  const [, ...afterTheFirstStart] = zoneLines(zone, { from, to })
    .filter(line => /^(DTSTART|TZOFFSETTO)/.test(line))
    .map(line => line.split(':')[1]);
  expect(afterTheFirstStart).toEqual(expected);
});

it("does not shift a calendar in UTC by the machine's offset", () => {
  const path = folderWith({
    's.pahd': `week { days Seg shift M { 08:00-10:00 } } course CC shift M
      calendar { from 2026-03-02 to 2026-07-03 zone "UTC" }
      turma T course CC semester 1 { discipline A lessons 1 } timetable t { T.A at Seg 08:00 }`,
  });
  vi.stubEnv('TZ', 'America/Sao_Paulo');
  pahdAsProcess(['export', 's.pahd', '--out', 'o.ics'], path());
  expect(readFileSync(path('o.ics'), 'utf8')).toContain('DTSTART;TZID=UTC:20260302T080000\r\n');
});
