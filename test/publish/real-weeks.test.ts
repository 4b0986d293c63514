import { strFromU8, unzipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { expect, it, onTestFinished, vi } from 'vitest';
import { Workspace } from '../../src/pipeline/load/project.js';
import { publish } from '../../src/pipeline/output/publish.js';
import { scoreFile } from '../../src/pipeline/evaluate/score-file.js';
import { eventsIn } from '../support/calendars.js';
import { pahdAsProcess } from '../support/cli.js';
import { folderWith } from '../support/files.js';

const SEMESTER = `semester 2026.1
  week { days Seg, Ter, Qua shift M { 08:00-10:00 sigaa M12, 10:00-12:00 sigaa M34 } }
  calendar { from 2026-03-31 to 2026-05-05 holidays 2026-04-21, 2026-04-06 to 2026-04-07 zone "America/Fortaleza" }
  course C shift M
  turma T course C semester 1 {
    discipline P1 lessons 1 weeks odd
    discipline P2 lessons 1 weeks even
    discipline STUDIO lessons 1 length 2
    discipline MOD at Ter 10:00 (weeks 1-3), Qua 08:00 (weeks 4-6)
    discipline TCC "Monografia" lessons 0
  }`;
const timetable = studio => `import "s.pahd"
  timetable t { T.P1 at Ter 08:00 T.P2 at Ter 08:00 T.STUDIO at ${studio} T.MOD at Ter 10:00, Qua 08:00 }`;

async function exported(name, studio = 'Seg 08:00-12:00') {
  const path = folderWith({ 's.pahd': SEMESTER, 't.pahd': timetable(studio) });
  const { value } = await scoreFile(new Workspace(), path('t.pahd'));
  await publish(value, { out: path(name) });
  return readFileSync(path(name));
}

it.each(['UTC', 'Asia/Tokyo'])('writes each lesson on its own dates, on a machine in %s', zone => {
  vi.stubEnv('TZ', zone);
  onTestFinished(() => vi.unstubAllEnvs());
  const path = folderWith({ 's.pahd': SEMESTER, 't.pahd': timetable('Seg 08:00-12:00') });
  expect(pahdAsProcess(['export', 't.pahd', '--out', 'a.ics'], path()).status).toBe(0);
  const text = readFileSync(path('a.ics'), 'utf8');
  expect(
    eventsIn(text)
      .map(({ title, hours, dates }) => [title, hours, dates.join(' ')])
      .sort(),
  ).toEqual([
    ['MOD', '0800-1000', '04-22 04-29'],
    ['MOD', '1000-1200', '03-31 04-14'],
    ['P1', '0800-1000', '03-31 04-14 04-28'],
    ['P2', '0800-1000', '05-05'],
    ['STUDIO', '0800-1200', '04-13 04-20 04-27 05-04'],
  ]);
  expect(text).toMatch(/BEGIN:VTIMEZONE\r\nTZID:America\/Fortaleza\r\n[^]*TZOFFSETTO:-0300\r\n/);
  expect(text).toMatch(/DTSTAMP:\w+Z\r\nDTSTART;TZID=America\/Fortaleza:2026/);
  expect(text).not.toMatch(/[^\r]\n|\r\r/);
});

it('gives a moved lesson its old id and a higher sequence', async () => {
  onTestFinished(() => vi.useRealTimers());
  const studioOn = async (date, place) => {
    vi.setSystemTime(date);
    return eventsIn(String(await exported('a.ics', place))).find(({ title }) => title === 'STUDIO');
  };
  const before = await studioOn('2026-03-01', 'Seg 08:00-12:00');
  const after = await studioOn('2026-03-02', 'Qua 08:00-12:00');
  expect([after.id, after.sequence > before.sequence, after.dates[0]]).toEqual([
    before.id,
    true,
    '04-01',
  ]);
});

it('gives a long lesson one cell in the page and the workbook, and lists what has no time', async () => {
  const page = String(await exported('a.html'));
  expect(page.match(/STUDIO<small>/g)).toHaveLength(1);
  expect(page).toMatch(/<td rowspan="2"><p>STUDIO.*odd weeks.*With no time: Monografia \(TCC\)/i);
  const sheet = unzipSync(await exported('a.xlsx'))['xl/worksheets/sheet1.xml'];
  expect(strFromU8(sheet)).toContain('<mergeCell ref="B3:B4"/>');
});

it('lists lessons, hours and weeks', async () => {
  expect(
    String(await exported('a.csv'))
      .trim()
      .split('\r\n')
      .slice(1),
  ).toEqual([
    'T;P1;P1;P1;1;3M12;Ter 08:00-10:00;;;;odd weeks',
    'T;P2;P2;P2;1;3M12;Ter 08:00-10:00;;;;even weeks',
    'T;STUDIO;STUDIO;STUDIO;1;2M1234;Seg 08:00-12:00;;;;',
    'T;MOD;MOD;MOD;2;3M34 4M12;Ter 10:00-12:00, Qua 08:00-10:00;;;;"weeks 1-3: Ter 10:00-12:00; weeks 4-6: Qua 08:00-10:00"',
    'T;TCC;TCC;Monografia;0;;;;;;',
  ]);
});
