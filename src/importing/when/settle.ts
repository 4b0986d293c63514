// Finds how a sheet spells its times by trying every spelling, and asks the user where they
// disagree.
import { t } from '@vscode/l10n';
import { DataError, quoted } from '../../tables/problem.js';
import { maxBy, unique } from '../../model/common/collections.js';
import type { Questions } from '../review/questions.js';
import { SPELLINGS, type Aspect, type Spelling } from './spelling.js';

export interface Sample {
  /** The text as the sheet has it. */
  text: string;
  row: number;
  /** Returns the text's meaning in a spelling, worded for the user. Throws if it is unreadable. */
  meaningIn(spelling: Spelling): string;
}

export interface Doubts {
  aspects: Aspect[];
  /**
   * The aspects whose likely spelling is used without asking, unless another reads more samples.
   */
  unlessNeeded: Aspect[];
}

/**
 * The likely spelling may fail on a few typos. It is ruled out only if it reads less than this
 * share of the samples that the best spelling reads.
 */
const LEAST_SHARE_READ = 0.8;

/** For each aspect, a sign that it may affect a text. Texts without the sign are not read again. */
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

/** Returns a sheet's spelling. Aspects are settled in turn, from `likely`, which wins a tie. */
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
  const rivals = readings.filter(
    ({ count }, at) => count >= (at === 0 ? LEAST_SHARE_READ : 1) * best.count,
  );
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
