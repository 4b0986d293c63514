#!/usr/bin/env node
import { Command, CommanderError, InvalidArgumentError } from 'commander';
import { MOST_SECONDS, MOST_SEED } from '../language/lower-solve.js';
import { check } from './check.js';
import { costs } from './costs.js';
import { emit, tell, type Answer } from './output.js';
import { score } from './score.js';
import { solve, type SolveFlags } from './solve.js';

declare const PAHD_VERSION: string;

const WRONG_USAGE = 2;

function numberFlag(what: string, isRight: (value: number) => boolean): (text: string) => number {
  return text => {
    const value = /^\d+([.,]\d+)?$/.test(text) ? Number(text.replace(',', '.')) : NaN;
    if (!isRight(value)) throw new InvalidArgumentError(`Give ${what}.`);
    return value;
  };
}

const program = new Command('pahd')
  .description('University timetables that cost students the fewest enrolment options.')
  .version(PAHD_VERSION)
  .option('--json', 'print one JSON object')
  .configureHelp({ showGlobalOptions: true })
  .showHelpAfterError('Run "pahd --help" to see the commands.')
  .exitOverride();

const answer = async (pending: Promise<Answer>): Promise<void> => emit(await pending, program.opts<{ json?: boolean }>().json);

program.command('check')
  .description('report the mistakes in files and in what they import')
  .argument('<file...>')
  .action((files: string[]) => answer(check(files)));

program.command('costs')
  .description('list what each clash of two disciplines would cost')
  .argument('<file>')
  .action((file: string) => answer(costs(file)));

program.command('solve')
  .description('find the best timetable; Ctrl+C stops with the best so far')
  .argument('<file>')
  .option('--time <seconds>', 'the time limit (default: the file\'s, or 30)', numberFlag(`a number of seconds above 0 and at most ${MOST_SECONDS}`, value => value > 0 && value <= MOST_SECONDS))
  .option('--seed <number>', 'the random seed (default: the file\'s, or 1)', numberFlag(`a whole number from 0 to ${MOST_SEED}`, value => Number.isInteger(value) && value <= MOST_SEED))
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
