// Finds how a sheet spells its times, by reading it in every way. Where ways disagree, the user is asked.
import { t } from '@vscode/l10n';
import { DataError, quoted } from '../../tables/problem.js';
import { maxBy, unique } from '../../model/common/collections.js';
import type { Questions } from '../review/questions.js';
import { SPELLINGS, type Aspect, type Spelling } from './spelling.js';

export interface Sample {
  /** As the sheet has it. */
  text: string;
  row: number;
  /** What it means, for the user. It throws if it cannot be read so. */
  meaningIn(spelling: Spelling): string;
}

export interface Doubts {
  aspects: Aspect[];
  /** Those of them for which the first way is taken unasked, if no other reads more. */
  unlessNeeded: Aspect[];
}

/** The likely way may fail on a few slips. It is ruled out if it reads less than this share of what the best way does. */
const RIVAL = 0.8;

/** A text without its sign reads the same in every way, and is not read again. */
const SIGNS: Record<Aspect, RegExp> = {
  'day-letters': /(?<![\p{L}\d])\p{L}/u,
  'day-numbers': /(^|; )\d(?![\d]*\p{L})/u,
  'day-range': /[\p{L}ªº°.]\s*(\p{Pd}|−|~|\.\.)/u,
  numbers: /(?<![\d/:]|\d\p{L})\d\d?(?![\d/:]|\p{L}\d)/u,
  decimals: /\d[.,]\d(?!\d)/,
  slash: /\/\s*\d(?!\d\/|\d{3}\b)/,
  lists: /(?<![\p{L}\d])\p{L}|^\d\W|ª/u,
  comma: /,/,
  dates: /./,
};

interface Reading {
  value: string;
  meanings: (string | undefined)[];
  count: number;
}

/** Aspects are settled in turn, starting from `likely`, which wins a tie. */
export function settledSpelling(
  samples: Sample[],
  likely: Spelling,
  doubts: Doubts,
  questions: Questions,
): Spelling {
  let spelling = likely;
  let meanings = samples.map(sample => meaningOf(sample, spelling));
  for (const aspect of doubts.aspects) {
    const isNeedless = doubts.unlessNeeded.includes(aspect) && meanings.every(Boolean);
    if (isNeedless && !questions.hasAnswerTo(aspect)) continue;
    const readings = unique<string>([spelling[aspect], ...SPELLINGS[aspect]]).map((value, at) => {
      const own =
        at === 0
          ? meanings
          : samples.map((sample, index) =>
              SIGNS[aspect].test(sample.text)
                ? meaningOf(sample, { ...spelling, [aspect]: value })
                : meanings[index],
            );
      return { value, meanings: own, count: own.filter(Boolean).length };
    });
    const chosen = chosenAmong(readings, aspect, samples, doubts, questions);
    spelling = { ...spelling, [aspect]: chosen.value };
    meanings = chosen.meanings;
  }
  return spelling;
}

function chosenAmong(
  readings: Reading[],
  aspect: Aspect,
  samples: Sample[],
  { unlessNeeded }: Doubts,
  questions: Questions,
): Reading {
  const best = maxBy(readings, ({ count }) => count);
  const isQuiet = best === readings[0] && unlessNeeded.includes(aspect);
  const rivals = readings.filter(({ count }, at) => count >= (at === 0 ? RIVAL : 1) * best.count);
  const contested = questions.hasAnswerTo(aspect) ? readings : isQuiet ? [] : rivals;
  const at = samples.findIndex((_, index) => {
    const own = best.meanings[index];
    return own && contested.some(({ meanings }) => (meanings[index] ?? own) !== own);
  });
  if (at < 0) return best;
  const choices = contested.flatMap(({ value, meanings }) =>
    meanings[at] ? { value, label: meanings[at] } : [],
  );
  const answer = questions.ask({
    key: aspect,
    text: t`What does ${quoted(samples[at].text)} mean?`,
    row: samples[at].row,
    choices,
    proposed: best.value,
  });
  return readings.find(({ value }) => value === answer)!;
}

function meaningOf(sample: Sample, spelling: Spelling): string | undefined {
  try {
    return sample.meaningIn(spelling) || '-';
  } catch (error) {
    if (error instanceof DataError) return undefined;
    throw error;
  }
}
