#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { check } from './check.js';
import { costs } from './costs.js';
import { columnFlag, existingPathFlag, secondsFlag, seedFlag, termFlag } from './flags.js';
import { emit, tell, type Answer } from './output.js';
import { score } from './score.js';
import { importFile, init, type ImportFlags, type InitFlags } from './setup.js';
import { solve, type SolveFlags } from './solve.js';

declare const PAHD_VERSION: string;

const WRONG_USAGE = 2;

const program = new Command('pahd')
  .description('University timetables that cost students the fewest enrolment options.')
  .version(PAHD_VERSION)
  .option('--json', 'print one JSON object')
  .configureHelp({ showGlobalOptions: true })
  .showHelpAfterError('Run "pahd --help" to see the commands.')
  .exitOverride();

const answer = async (pending: Promise<Answer>): Promise<void> => emit(await pending, program.opts<{ json?: boolean }>().json);

program.command('init')
  .description('start a new semester, from the Quixadá week or from an earlier semester')
  .argument('[folder]')
  .option('--semester <term>', 'such as 2026.1 (default: the next)', termFlag)
  .option('--from <file>', 'carry this semester forward')
  .action((folder: string | undefined, flags: InitFlags) => answer(init(folder, flags)));

program.command('import')
  .description('turn an offer sheet into a semester, and a column of times into a timetable')
  .argument('<sheet>', 'a CSV, TSV or .xlsx file')
  .option('--out <folder or file>', 'the semester\'s folder, or its .pahd file', '.')
  .option('--semester <term>', 'such as 2026.1 (default: from the sheet\'s name, the folder\'s latest, or the next)', termFlag)
  .option('--sheet <name>', 'which sheet of a workbook')
  .option('--column <role=header>', 'name a column that is not recognised; repeatable', columnFlag)
  .option('--tables <path>', 'a catalogue or history kept elsewhere than beside the sheet; repeatable', existingPathFlag)
  .action((file: string, flags: ImportFlags) => answer(importFile(file, flags)));

program.command('check')
  .description('report the mistakes in files and in what they import')
  .argument('<file...>')
  .action((files: string[]) => answer(check(files)));

program.command('costs')
  .description('list what each clash of two disciplines would cost')
  .argument('<file>')
  .option('--out <file>', 'export them to an anonymous file that a semester can link with "costs"')
  .action((file: string, { out }: { out?: string }) => answer(costs(file, out)));

program.command('solve')
  .description('find the best timetable; Ctrl+C stops with the best so far')
  .argument('<file>')
  .option('--time <seconds>', 'the time limit (default: the file\'s, or 30)', secondsFlag)
  .option('--seed <number>', 'the random seed (default: the file\'s, or 1)', seedFlag)
  .option('--out <file>', 'write the timetable to this file')
  .action((file: string, flags: SolveFlags) => answer(solve(file, flags)));

program.command('score')
  .description('check a timetable against the rules and give its figures')
  .argument('<timetable>')
  .action((file: string) => answer(score(file)));

// `pahd costs … | head` closes the pipe early, which is no error.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
    return;
  }
  const message = error instanceof Error ? error.message : String(error);
  tell(`pahd: ${message}`);
  emit({ isFailure: true, diagnostics: [], json: { error: message } }, program.opts<{ json?: boolean }>().json);
});
