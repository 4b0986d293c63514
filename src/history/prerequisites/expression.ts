// SIGAA's expressions over codes, such as ( ( A E B ) OU ( C ) ). E binds more tightly than OU.
import { t } from '@vscode/l10n';
import { listOf } from '../../model/common/wording.js';
import { MOST_EXPRESSION_DEPTH } from '../../tables/size-limits.js';
import { DataError, quoted } from '../../tables/problem.js';

export type Expression = string | { needs: 'all' | 'any'; of: Expression[] };

const OPERATORS = { all: /^(e|and)$/i, any: /^(ou|or)$/i };
const SEPARATOR = /^[,;]$/;

function tokensOf(text: string, isAList: boolean): string[] {
  // A spreadsheet may have written the code 123 as 123,0.
  const items =
    isAList && !/^\d+,0+$/.test(text) ? text.replace(/[,;\s]+$/, '').split(/([,;])/) : [text];
  // Letters followed by a number, as in MAT 101, are one code.
  const isOneCode = (item: string): boolean => /^\p{L}+ \d+$/u.test(item);
  return items
    .map(item => item.trim())
    .flatMap(item => (isOneCode(item) ? [item] : (item.match(/[()]|[^\s()]+/g) ?? [])));
}

/**
 * Parses an expression. If `commas` is given, commas and semicolons separate the items of a list,
 * and bind less tightly than E and OU.
 */
export function parseExpression(
  text: string,
  codeFrom: (word: string) => string,
  commas?: 'all' | 'any',
): Expression {
  const tokens = tokensOf(text, commas !== undefined);
  const refuse = (fault: string): never => {
    throw new DataError(
      'data/expression',
      t`${quoted(text)} cannot be read: ${fault}. Write one code, or an expression such as ( A E B ) OU C.`,
    );
  };

  let at = 0;

  function joined(
    needs: 'all' | 'any',
    operand: () => Expression,
    operator = OPERATORS[needs],
  ): Expression {
    const operands = [operand()];
    while (operator.test(tokens[at] ?? '')) {
      at++;
      operands.push(operand());
    }
    return operands.length === 1 ? operands[0] : { needs, of: operands };
  }

  function expression(depth: number): Expression {
    if (depth > MOST_EXPRESSION_DEPTH)
      refuse(t`its brackets are more than ${MOST_EXPRESSION_DEPTH} deep`);
    const item = (): Expression => joined('any', () => joined('all', () => operand(depth)));
    return commas ? joined(commas, item, SEPARATOR) : item();
  }

  function operand(depth: number): Expression {
    const token = tokens[at++] ?? ')';
    if (token === ')' || OPERATORS.any.test(token) || (commas && SEPARATOR.test(token)))
      refuse(t`a code is missing`);
    if (/[,;]/.test(token.replace(/^\d+,0+$/, ''))) {
      const message = t`${quoted(text)} does not say whether all of the codes are needed, or any one. Write "commas all" or "commas any" after the file's name.`;
      throw new DataError('data/expression', message);
    }
    if (/[|&+/]/.test(token))
      refuse(t`it does not say whether all of the codes are needed, or any one`);
    if (token !== '(') return codeFrom(token);
    const inner = expression(depth + 1);
    if (tokens[at++] !== ')')
      refuse(at > tokens.length ? t`a bracket is not closed` : t`E or OU is missing`);
    return inner;
  }

  const whole = expression(0);
  return at === tokens.length
    ? whole
    : refuse(tokens[at] === ')' ? t`a bracket is not opened` : t`E or OU is missing`);
}

export function holds(expression: Expression, has: (code: string) => boolean): boolean {
  if (typeof expression === 'string') return has(expression);
  return expression.needs === 'all'
    ? expression.of.every(part => holds(part, has))
    : expression.of.some(part => holds(part, has));
}

export function codesIn(expression: Expression): string[] {
  return typeof expression === 'string' ? [expression] : expression.of.flatMap(codesIn);
}

export function expressionText(expression: Expression): string {
  if (typeof expression === 'string') return expression;
  return listOf(
    expression.of.map(part => (typeof part === 'string' ? part : `(${expressionText(part)})`)),
    expression.needs === 'all' ? 'and' : 'or',
  );
}

const CODE = String.raw`(?<![\p{L}\d])(?:\p{L}+\d{2,}|\d{4,})[\p{L}\d]*`;
/**
 * Matches a code and its name: words that do not start with an operator, up to the next code or the
 * end.
 */
const CODE_WITH_NAME = new RegExp(
  String.raw`(${CODE})\s+(?:[-–:]\s+)?(?!(?:e|ou|and|or)(?![\p{L}\d])|${CODE})(\p{L}{2}.*?)(?=${CODE}|%|$)`,
  'gisu',
);
const LAST_OPERATOR = /(?:[,;]|(?<![\p{L}\d])(?:e|ou|and|or)(?![\p{L}\d]))[\s(]*$/iu;

/**
 * Removes the subject names after codes: "L101 LATIM E GREGO ou L102" becomes "L101 ou L102". A
 * name may itself contain operators and brackets.
 */
export function withoutNames(text: string): string {
  return text.replace(CODE_WITH_NAME, (_, code: string, rest: string) => {
    const [operator = ''] = LAST_OPERATOR.exec(rest) ?? [];
    const name = rest.slice(0, rest.length - operator.length);
    const closing = name.split(')').length - name.split('(').length;
    return `${code} ${')'.repeat(Math.max(0, closing))} ${operator}`;
  });
}
