import { fold } from '../model/common/wording.js';

const PASSED = /^(aprov|cumpriu$|dispensad[oa]$|transferid[oa]$|passed$|pass$|approved$)/;
const NOT_PASSED =
  /^(rep|tranc|suprimid[oa]$|cancelad[oa]$|matriculad[oa]$|desistencia$|excluid[oa]$|indeferid[oa]$|em espera$|failed$|fail$|withdrawn$)/;

const CREDITED = /^(cumpriu$|dispensad[oa]$|transferid[oa]$|aproveit)/;
const PENDING = /^(matriculad[oa]|em espera|cursando|em curso|enrolled|)$/;

/** The result that a row has while the class is in progress. */
export const NO_RESULT_YET = 'MATRICULADO';

/** Normalises a result for comparison, removing case, accents and punctuation. */
export function resultKey(word: string): string {
  return fold(word)
    .replace(/[^\p{L}\p{N}+]+/gu, ' ')
    .trim();
}

/** Parses a numeric grade. Returns undefined if the result is not a number. */
export function gradeIn(result: string): number | undefined {
  return /^\d+([.,]\d+)?$/.test(result) ? Number(result.replace(',', '.')) : undefined;
}

/** Whether a result is a pass. Returns undefined for an unknown word, and never guesses. */
export function isPass(key: string): boolean | undefined {
  if (PASSED.test(key)) return true;
  return NOT_PASSED.test(key) ? false : undefined;
}

/** Whether a result is a pass granted without attending a class. */
export function isCredit(key: string): boolean {
  return CREDITED.test(key);
}

export function isPending(key: string): boolean {
  return PENDING.test(key);
}
