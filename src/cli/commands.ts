// The commands and their flags.
import { t } from '@vscode/l10n';
import { Command, CommanderError, Option } from 'commander';
import { TERMS_TESTED } from '../history/forecast/class-sizes.js';
import { setLanguage } from '../model/common/wording.js';
import type { Publication } from '../pipeline/output/publish.js';
import { backtest, type BacktestFlags } from './actions/backtest.js';
import { check } from './actions/check.js';
import { costs } from './actions/costs.js';
import {
  answerFlag,
  columnFlag,
  countFlag,
  dateFlag,
  eachFlag,
  existingPathFlag,
  exportPathFlag,
  secondsFlag,
  seedFlag,
  termFlag,
  whereFlag,
} from './flags.js';
import { forecast } from './actions/forecast.js';
import { format } from './actions/format.js';
import { emit, tell, type Answer, type OutputFlags } from './output.js';
import { compare, exportTimetable, score } from './actions/score.js';
import type { SectioningFlags } from './printing/sectioning.js';
import {
  availability,
  importFile,
  init,
  type AvailabilityFlags,
  type ImportFlags,
  type InitFlags,
} from './actions/setup.js';
import { suggest, type SuggestFlags } from './actions/suggest.js';
import { solve, type SolveFlags } from './actions/solve.js';
import { speakingOurLanguage } from './usage.js';
import { MOST_SECONDS, USUAL_MOVES } from '../pipeline/solve/suggest.js';
import { nodePlatform } from '../platform/node/platform.js';
import { installPlatform } from '../platform/platform.js';

declare const PAHD_VERSION: string;

const WRONG_USAGE = 2;

type Answering = (pending: Promise<Answer>) => Promise<void>;

/** Prints what the command has to say, and sets the process's exit code. */
export async function run(args: string[]): Promise<void> {
  installPlatform(nodePlatform(__dirname));
  setLanguage(process.env.PAHD_LANGUAGE || new Intl.DateTimeFormat().resolvedOptions().locale);
  const program = speakingOurLanguage(new Command('pahd'))
    .description(t`University timetables that cost students the fewest enrolment options.`)
    .version(PAHD_VERSION, '-V, --version', t`show the version`)
    .option('--json', t`print one JSON object`)
    .option('--details', t`tell more of what was read and compared`)
    .exitOverride();
  const show = (answer: Answer): void => emit(answer, program.opts<OutputFlags>());
  const answer: Answering = async pending => show(await pending);
  addSetupCommands(program, answer);
  addSemesterCommands(program, answer);
  addTimetableCommands(program, answer);

  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
      return;
    }
    const message = error instanceof Error ? error.message : String(error);
    tell(`pahd: ${message}`);
    show({ isFailure: true, diagnostics: [], json: { error: message } });
  }
}

function addSetupCommands(program: Command, answer: Answering): void {
  program
    .command('init')
    .description(t`start a new semester, from the Quixadá week or from an earlier semester`)
    .argument('[folder]')
    .option('--semester <term>', t`such as 2026.1 (default: the next)`, termFlag)
    .option('--from <file>', t`carry this semester forward`)
    .action((folder: string | undefined, flags: InitFlags) => answer(init(folder, flags)));

  withQuestions(program.command('import'))
    .description(t`turn an offer sheet into a semester, and a column of times into a timetable`)
    .argument('<sheet>', t`a CSV, TSV, .xlsx, .ods, .xls or HTML file`)
    .option('--out <path>', t`the semester's folder, or its .pahd file (default: this folder)`)
    .option(
      '--semester <term>',
      t`such as 2026.1 (default: from the sheet's name, the folder's latest, or the next)`,
      termFlag,
    )
    .option('--sheet <name>', t`which sheet of a workbook`)
    .option(
      '--column <role=header>',
      t`name a column that is not recognised; repeatable`,
      columnFlag,
    )
    .option(
      '--where <column=value>',
      t`take only the rows with this value, such as one department's; repeatable`,
      whereFlag,
    )
    .option(
      '--finer-week',
      t`if the week cannot hold the sheet's hours exactly, use a finer copy of it`,
    )
    .option(
      '--tables <path>',
      t`a catalogue or history kept elsewhere than beside the sheet; repeatable`,
      existingPathFlag,
    )
    .action((file: string, flags: ImportFlags) => answer(importFile(file, flags)));

  withQuestions(program.command('availability'))
    .description(t`add the answers of a form to the teachers of a semester`)
    .argument('<sheet>', t`a CSV, TSV, .xlsx, .ods, .xls or HTML file`)
    .argument('<semester>')
    .option('--sheet <name>', t`which sheet of a workbook`)
    .option('--name-column <header>', t`the column of the teachers' names, if it is not recognised`)
    .action((file: string, semester: string, flags: AvailabilityFlags) =>
      answer(availability({ file, semester, ...flags })),
    );
}

function withQuestions(command: Command): Command {
  return command
    .option('--preview', t`show what is understood and what is in question, and write nothing`)
    .option(
      '--answer <question=answer>',
      t`answer a question about the sheet; repeatable`,
      answerFlag,
    );
}

function addSemesterCommands(program: Command, answer: Answering): void {
  program
    .command('check')
    .description(t`report the mistakes in files and in what they import`)
    .argument('<file...>')
    .action((files: string[]) => answer(check(files)));

  program
    .command('format')
    .description(t`tidy the layout of files, in place`)
    .argument('<file...>')
    .option('--check', t`change nothing, and fail if a file needs it`)
    .action((files: string[], flags: { check?: boolean }) => answer(format(files, flags.check)));

  program
    .command('costs')
    .description(t`list what each clash of two disciplines would cost`)
    .argument('<file>')
    .option(
      '--out <file>',
      t`export them to an anonymous file that a semester can link with "costs"`,
    )
    .action((file: string, { out }: { out?: string }) => answer(costs(file, out)));

  program
    .command('solve')
    .description(t`find the best timetable; Ctrl+C stops with the best so far`)
    .argument('<file>')
    .option('--time <seconds>', t`the time limit (default: the file's, or 30)`, secondsFlag)
    .option('--seed <number>', t`the random seed (default: the file's, or 1)`, seedFlag)
    .option('--out <file>', t`write the timetable to this file`)
    .option('--trace', t`say which method found each timetable and raised each bound, and when`)
    .addOption(sectioningOption())
    .action((file: string, flags: SolveFlags) => answer(solve(file, flags)));

  program
    .command('forecast')
    .description(t`list the students expected in each code, beside its seats`)
    .argument('<file>')
    .action((file: string) => answer(forecast(file)));

  program
    .command('backtest')
    .description(t`count the real enrolments of past terms that each method would have blocked`)
    .argument('<file>')
    .option('--terms <count>', t`how many of the last terms (default: ${TERMS_TESTED})`, countFlag)
    .option(
      '--time <seconds>',
      t`the most for each solve (default: the file's, or 30)`,
      secondsFlag,
    )
    .action((file: string, flags: BacktestFlags) => answer(backtest(file, flags)));
}

function sectioningOption(): Option {
  return new Option('--sectioning', t`list how many students take each set of sections`);
}

function addTimetableCommands(program: Command, answer: Answering): void {
  program
    .command('suggest')
    .description(t`list the few changes to a timetable that save most`)
    .argument('<timetable>')
    .option('--moves <count>', t`the most disciplines to move (default: ${USUAL_MOVES})`, countFlag)
    .option(
      '--time <seconds>',
      t`search for up to this long (default: a few seconds, and ${MOST_SECONDS} at most)`,
      secondsFlag,
    )
    .option('--out <file>', t`write the timetable after the last step to this file`)
    .action((file: string, flags: SuggestFlags) => answer(suggest(file, flags)));

  program
    .command('score')
    .description(t`check a timetable against the rules and give its figures`)
    .argument('<timetable>')
    .addOption(sectioningOption())
    .action((file: string, flags: SectioningFlags) => answer(score(file, flags)));

  program
    .command('compare')
    .description(t`give the figures of two timetables, what the second saves, and what moved`)
    .argument('<a>')
    .argument('<b>')
    .action((a: string, b: string) => answer(compare([a, b])));

  program
    .command('export')
    .description(t`publish a timetable`)
    .argument('<timetable>')
    .requiredOption(
      '--out <file>',
      t`its ending gives the kind: .html, .xlsx, .csv, .ics, or .txt for the thesis's listing`,
      exportPathFlag,
    )
    .option('--report', t`for .html, the one-page report for the course board`)
    .option('--replace', t`replace the file even if PAHD did not export it`)
    .option('--from <date>', t`for a calendar, the first day (default: the semester's)`, dateFlag)
    .option('--to <date>', t`for a calendar, the last day (default: the semester's)`, dateFlag)
    .addOption(
      new Option('--turma <name>', t`the calendar of one turma`).conflicts(['teacher', 'each']),
    )
    .addOption(new Option('--teacher <name>', t`the calendar of one teacher`).conflicts('each'))
    .option(
      '--each <turma|teacher>',
      t`a calendar file for each turma, or for each teacher`,
      eachFlag,
    )
    .action((file: string, flags: Publication, command: Command) => {
      const { out, report, from, to, turma, teacher, each } = flags;
      const isCalendar = /\.ics$/i.test(out);
      if (report && !/\.html$/i.test(out))
        command.error(t`The report is a page: end the name after --out in .html.`);
      if (!isCalendar && (from ?? to ?? turma ?? teacher ?? each) !== undefined)
        command.error(t`Only a calendar (.ics) takes dates, a turma or a teacher.`);
      const lacksDates = (): never =>
        command.error(
          t`A calendar needs --from and --to, the first and last days of classes, unless the semester has a "calendar".`,
        );
      return answer(exportTimetable(file, flags, isCalendar ? lacksDates : undefined));
    });
}
