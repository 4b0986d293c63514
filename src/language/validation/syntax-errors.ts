// Words syntax errors for the user: what was found, then what would be right there.
import { t } from '@vscode/l10n';
import { helpFor, keywordInPortuguese } from '../keywords/keywords.js';
import type { Mistake } from '../parsing/parser.js';

/** Characters often typed, or put in by word processors, in place of PAHD's punctuation. */
export const LOOK_ALIKES: Record<string, string> = {
  '\u2013': '-',
  '\u2014': '-',
  '\u2212': '-',
  ';': ',',
};

const WEEK_SHIFT = 'shift Manhã { 08:00-10:00, 10:00-12:00 }';

export function describeMistake(mistake: Mistake, text: string): { code: string; message: string } {
  const { kind, word, before } = mistake;
  const found = text.slice(mistake.offset, mistake.end);
  if (kind === 'character')
    return { code: 'syntax/character', message: describeStray(found, text) };
  if (kind === 'encoding')
    return {
      code: 'syntax/encoding',
      message: t`The accents in this file cannot be read, because it is not UTF-8. Use "Reopen with Encoding" to open it as Windows 1252, then "Save with Encoding" to save it as UTF-8.`,
    };
  if (kind === 'unfinished')
    return {
      code: 'syntax/unfinished',
      message: `${t`Something is missing after ${shown(found)}.`} ${hintFor([...before.map(({ image }) => image), found], mistake)}`,
    };
  if (word === '}')
    return {
      code: 'syntax/unfinished',
      message: t`A block is still open here. Add the closing "${word}".`,
    };
  if (kind === 'missing')
    return { code: 'syntax/missing', message: t`Add "${word!}" after ${shown(found)}.` };

  const fact =
    before.length > 0
      ? t`${shown(found)} does not fit after ${shown(before.at(-1)!.image)}.`
      : t`${shown(found)} does not fit here.`;
  const within = helpFor(found)?.within;
  const meant = word ?? keywordInPortuguese(found);
  const remedy = meant
    ? t`Did you mean "${meant}"?`
    : found === '}' && !mistake.block
      ? t`Remove it: its block is closed too early, or twice.`
      : within && within !== mistake.block
        ? t`Move it inside the braces of a "${within}".`
        : hintFor(
            before.map(({ image }) => image),
            mistake,
          );
  return { code: 'syntax/unexpected', message: `${fact} ${remedy}` };
}

function hintFor(words: string[], { block }: Mistake): string {
  const keyword =
    words.includes('turma') && !words.includes('{')
      ? 'turma'
      : (words.findLast(word => helpFor(word)) ?? block);
  if (!keyword)
    return t`A line here starts with a word such as import, week, course, teacher, semester, history or turma.`;
  return t`For example: ${block === 'week' && keyword === 'shift' ? WEEK_SHIFT : helpFor(keyword)!.example}`;
}

function shown(words: string): string {
  return /^["\u201C]/.test(words) ? words : `"${words}"`;
}

function describeStray(characters: string, text: string): string {
  if (/^["\u201C]/.test(characters))
    return t`This quotation mark is not closed. Add another at the end of the text, on the same line.`;
  if (/^['\u2018\u2019\u201D]/.test(characters))
    return t`Text goes between straight double quotes, as in "Cálculo I".`;
  if (characters.startsWith('/*')) return t`This comment is not closed. End it with */.`;
  if (text.split('\0').length > text.length / 4)
    return t`This file seems to be UTF-16. Use "Reopen with Encoding" to open it as that, then "Save with Encoding" to save it as UTF-8.`;
  const first = String.fromCodePoint(characters.codePointAt(0)!);
  if (first in LOOK_ALIKES) return t`Write "${LOOK_ALIKES[first]}" in place of "${first}".`;
  const name = /\p{C}/u.test(first)
    ? `U+${first.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`
    : `"${first}"`;
  return t`The character ${name} cannot stand here. Remove it, put the text in double quotes, or start a comment with //.`;
}
