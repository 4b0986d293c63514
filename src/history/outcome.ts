import { fold } from '../model/common/wording.js';

const PASSED = /^(aprov|cumpriu$|dispensad[oa]$|transferid[oa]$|passed$|pass$|approved$)/;
const NOT_PASSED =
  /^(rep|tranc|suprimid[oa]$|cancelad[oa]$|matriculad[oa]$|desistencia$|excluid[oa]$|indeferid[oa]$|em espera$|failed$|fail$|withdrawn$)/;

const CREDITED = /^(cumpriu$|dispensad[oa]$|transferid[oa]$|aproveit)/;
const PENDING = /^(matriculad[oa]|em espera|cursando|em curso|enrolled|)$/;

/** What a row says until its result is out. */
export const NO_RESULT_YET = 'MATRICULADO';

/** A result as it is compared: without case, accents or punctuation. */
export function resultKey(word: string): string {
  return fold(word)
    .replace(/[^\p{L}\p{N}+]+/gu, ' ')
    .trim();
}

/** Undefined for a result that is not a number. */
export function gradeIn(result: string): number | undefined {
  return /^\d+([.,]\d+)?$/.test(result) ? Number(result.replace(',', '.')) : undefined;
}

/** Whether a result is a pass; undefined for a word that is not known, which is never guessed. */
export function isPass(key: string): boolean | undefined {
  if (PASSED.test(key)) return true;
  return NOT_PASSED.test(key) ? false : undefined;
}

/** A pass for which the student sat in no class. */
export function isCredit(key: string): boolean {
  return CREDITED.test(key);
}

export function isPending(key: string): boolean {
  return PENDING.test(key);
}
