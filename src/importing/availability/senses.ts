// Works out whether a form's question asks when a teacher can teach, cannot teach, would rather not
// teach, or would like to teach.
import { unique } from '../../model/common/collections.js';
import { fold } from '../../model/common/wording.js';

export const SENSES = ['can', 'cannot', 'avoids', 'prefers'] as const;

export type Sense = (typeof SENSES)[number];

export interface Understanding {
  /** Absent if the header's parts contradict each other. */
  sense?: Sense;
  isSure: boolean;
}

const AVOIDING =
  /evit|avoid|rather not|if need|se (for )?(preciso|necessario)|prefe?[ri]\w* (a )?(nao|not|no)\b/;
/** Matches instructions on filling in the form, such as "Pode marcar mais de um". */
const ABOUT_THE_FORM =
  /\b(podem?|puede|can) (\w+ )?(marcar|escolher|selecionar|elegir|choose|select|tick|check)/g;
const VERBS: [Sense, RegExp][] = [
  ['cannot', /unable|cannot/],
  ['prefers', /prefer(e|es|s)?\b|prefiro|prefier|gostaria|\bquer\b|would like/],
  ['can', /\bpode|\bposso|\bpued|\bpodr|\bcan\b|\bable\b|consegue|\baceita|willing/],
];
const NOUNS: [Sense, RegExp][] = [
  ['cannot', /indispon|restri|impedi|imposs|ocupad|bloque|unavailab|busy/],
  ['prefers', /prefer/],
  ['can', /\bdispon|\blivre|\blibre|\bavailab|\bfree\b/],
];
const NEGATION_BEFORE =
  /(\b(nao|nunca|not|never|no(?= (tien|est)\w* $| $))\b( \w+){0,2}|n['’]t( \w+){0,2}|\b(sem|sin|without)) $/;
const NEGATION_AFTER = /^\w*(['’]t\b|( you)? (not|never)\b)/;
const OPPOSITES: Record<Sense, Sense> = {
  can: 'cannot',
  cannot: 'can',
  prefers: 'avoids',
  avoids: 'avoids',
};

/**
 * Returns the sense of a header, or undefined if it gives no sign of one. A verb outweighs a noun,
 * and the question itself outweighs any remark added to it.
 */
export function understandingOf(header: string): Understanding | undefined {
  const text = fold(header).replace(ABOUT_THE_FORM, '');
  const main = text.replace(/\([^)]*\)/g, ' ');
  const asides = text.match(/\([^)]*\)/g) ?? [];
  const [inMain, inAsides] = [main.split(/[?.!;:,\n]| - /), asides].map(parts =>
    parts.flatMap(part => senseIn(part) ?? []),
  );
  const all = [...inMain, ...inAsides];
  if (all.length === 0) return undefined;
  if (inMain.some(({ sense }) => sense === 'avoids')) return { sense: 'avoids', isSure: true };
  const sensesOf = (some: typeof all): Sense[] => unique(some.map(({ sense }) => sense));
  if (sensesOf(all).length === 1) return { sense: all[0].sense, isSure: true };
  const verbs = all.filter(({ isAVerb }) => isAVerb);
  if (verbs.length === 0) return { sense: all[0].sense, isSure: false };
  const isDecided = sensesOf(verbs).length === 1 && inMain.includes(verbs[0]);
  return isDecided ? { sense: verbs[0].sense, isSure: true } : { isSure: false };
}

function senseIn(clause: string): { sense: Sense; isAVerb: boolean } | undefined {
  if (AVOIDING.test(clause)) return { sense: 'avoids', isAVerb: true };
  for (const words of [VERBS, NOUNS]) {
    const found = words
      .map(([sense, pattern]) => ({ sense, at: clause.search(pattern) }))
      .filter(({ at }) => at >= 0);
    const [first] = found.sort((a, b) => a.at - b.at);
    if (!first) continue;
    const isNegated =
      NEGATION_BEFORE.test(clause.slice(0, first.at)) ||
      NEGATION_AFTER.test(clause.slice(first.at));
    return { sense: isNegated ? OPPOSITES[first.sense] : first.sense, isAVerb: words === VERBS };
  }
  return undefined;
}
