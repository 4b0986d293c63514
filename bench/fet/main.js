// FET's own university files, solved by both, with FET as the judge of our answers. It needs
// Debian's `fet` and `fet-data`.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pahd } from '../measure.js';
import { draftOf } from './constraints.js';
import { readFet } from './file.js';
import { clockAt, semesterText } from './semester.js';

export const EXAMPLES =
  process.env.PAHD_FET_EXAMPLES ?? '/usr/share/doc/fet-data/examples/FET-5-official';
const UNIVERSITIES =
  /^(Algeria\/(Faculte[^/]*\/[^/]*$|Mech[^/]*\/ET)|Egypt|India\/(Chennai|Kur|New|REVA|St-M)|Indonesia\/Tel|Iran|Romania\/Faculty-[CE]|Russia|Sudan)/;
const SECONDS = 60;
const SECONDS_TO_JUDGE = 10;

export function universityFiles() {
  return readdirSync(EXAMPLES, { recursive: true })
    .filter(path => path.endsWith('.fet') && UNIVERSITIES.test(path))
    .sort()
    .map(path => join(EXAMPLES, path));
}

export async function fet(folder) {
  if (!existsSync(EXAMPLES) || spawnSync('fet-cl', ['--version']).error)
    return console.log(
      'Install fet and fet-data. PAHD_FET_EXAMPLES names the folder FET-5-official.',
    );
  const rows = [];
  for (const file of universityFiles()) {
    const xml = readFileSync(file, 'utf8');
    const original = readFet(xml);
    const { draft, unconverted } = draftOf(original);
    const name = basename(file, '.fet');
    if (unconverted.length > 0)
      console.log(`${name} does not count. Not converted: ${unconverted.join(', ')}.`);
    else
      rows.push({
        name,
        activities: original.activities.length,
        ...(await race(xml, draft, folder)),
      });
  }
  console.table(rows);
}

async function race(xml, draft, folder) {
  const semester = join(folder, 'fet.pahd');
  writeFileSync(semester, semesterText(draft));
  const ours = await pahd('solve', semester, '--time', String(SECONDS)).catch(error => ({ error }));
  const theirs = secondsOfFet(xml, folder) ?? 'none';
  if (ours.error)
    return {
      'fet-cl': theirs,
      pahd: 'none',
      verdict: ours.error.message.match(/\[(.*)\]\n.*\n$/)?.[1],
    };
  return {
    'fet-cl': theirs,
    pahd: ours.seconds,
    verdict: verdictOn(xml, draft.fet, ours.json.timetable, folder),
  };
}

/**
 * A judge that accepted anything would be worth nothing, so it must also refuse the answer with
 * every day made the first.
 */
function verdictOn(xml, original, timetable, folder) {
  const accepts = (file, some) =>
    secondsOfFet(locked(file, original, some), folder, SECONDS_TO_JUDGE) !== undefined;
  const spoilt = timetable.map(entry => ({
    ...entry,
    times: entry.times.map(time => time.replace(/^D\d+/, 'D0')),
  }));
  for (const [file, verdict] of [
    [xml, 'accepted'],
    [withoutSoftTimes(xml), 'accepted, soft constraints off'],
  ])
    if (accepts(file, timetable)) return accepts(file, spoilt) ? 'NOT JUDGED' : verdict;
  return 'REJECTED';
}

/**
 * FET may never get past a locked activity that misses a soft constraint of high weight. Days apart
 * stay, since half of them is hard.
 */
function withoutSoftTimes(xml) {
  const isKept = constraint =>
    /<Weight_Percentage>100</.test(constraint) ||
    constraint.startsWith('<ConstraintMinDaysBetween');
  return xml.replace(/<Time_Constraints_List>.*<\/Time_Constraints_List>/s, list =>
    list.replace(/<(Constraint\w+)>.*?<\/\1>/gs, constraint =>
      isKept(constraint) ? constraint : '',
    ),
  );
}

/**
 * Undefined if it finds no timetable. Stuck on a locked activity, it may overrun its own limit for
 * ever.
 */
function secondsOfFet(xml, folder, most = SECONDS) {
  const input = join(folder, 'input.fet');
  writeFileSync(input, xml);
  const started = performance.now();
  const flags = [
    `--inputfile=${input}`,
    `--outputdir=${join(folder, 'fet')}`,
    `--timelimitseconds=${most}`,
    '--htmllevel=0',
  ];
  const { stdout } = spawnSync('fet-cl', flags, {
    encoding: 'utf8',
    maxBuffer: 1e9,
    timeout: 1000 * (most + 5),
    killSignal: 'SIGKILL',
  });
  return /(Generation|Simulation) successful/.test(stdout)
    ? Number(((performance.now() - started) / 1000).toFixed(2))
    : undefined;
}

function locked(xml, { days, hours, rooms }, timetable) {
  const escaped = value => value.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  const constraint = (kind, { discipline }, fields) => {
    const all = {
      Weight_Percentage: '100',
      Activity_Id: discipline.replace('ALL.A', ''),
      ...fields,
      Permanently_Locked: 'true',
    };
    const body = Object.entries(all).map(([name, value]) => `<${name}>${escaped(value)}</${name}>`);
    return `<Constraint${kind}>${body.join('')}</Constraint${kind}>\n`;
  };
  const inTime = timetable.map(entry => {
    const [day, clock] = entry.times[0].slice(1).split(' ');
    const hour = hours.find((_, at) => clockAt(at) === clock);
    return constraint('ActivityPreferredStartingTime', entry, {
      Preferred_Day: days[day],
      Preferred_Hour: hour,
    });
  });
  const inSpace = timetable
    .filter(entry => entry.rooms)
    .map(entry =>
      constraint('ActivityPreferredRoom', entry, { Room: rooms[entry.rooms[0].slice(1)].name }),
    );
  return xml
    .replace('</Time_Constraints_List>', end => inTime.join('') + end)
    .replace('</Space_Constraints_List>', end => inSpace.join('') + end);
}
