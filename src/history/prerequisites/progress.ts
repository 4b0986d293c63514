// Prerequisites such as "45% of the course" or "120 credits". No table says how long a course is,
// so they are treated as met.
import type { Expression } from './expression.js';

const AMOUNT =
  /\d\s*%|\d\s*(por ?cento|percent|cr[eé]d|horas?\b|hours?\b)|\d\s+h\b|^\s*(ch|carga hor[aá]ria)\b[\s:>=≥]+\d/iu;
const HOURS = /^\s*\d{3,}h\b/;
/** Brackets, operators, and the commas that are not within a number such as 45,5%. */
const BETWEEN_OPERANDS = /([();]|,(?!\d{1,2}\s*%)|\s(?:e|ou|and|or)\s)/i;

/** The placeholder for a prerequisite that is treated as met. No real code looks like it. */
const MET = '%';

export function withProgressMet(cell: string): { text: string; setAside: string[] } {
  const isProgress = (operand: string): boolean => AMOUNT.test(operand) || HOURS.test(operand);
  const pieces = cell.split(BETWEEN_OPERANDS);
  return {
    text: pieces
      .map(piece => (isProgress(piece) ? ` ${MET} ` : piece))
      .join('')
      .trim(),
    setAside: pieces.filter(isProgress).map(piece => piece.trim()),
  };
}

/** Returns the expression without its `MET` operands, or undefined if the whole of it is met. */
export function stillNeeded(expression: Expression): Expression | undefined {
  if (typeof expression === 'string') return expression === MET ? undefined : expression;
  const left = expression.of.flatMap(part => stillNeeded(part) ?? []);
  const isMet = expression.needs === 'all' ? left.length === 0 : left.length < expression.of.length;
  if (isMet) return undefined;
  return left.length === 1 ? left[0] : { ...expression, of: left };
}
