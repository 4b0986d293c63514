// SIGAA's expressions over codes, such as ( ( A E B ) OU ( C ) ). E binds more tightly than OU.
import { t } from '@vscode/l10n';
import { listOf } from '../model/wording.js';
import { MOST_EXPRESSION_DEPTH } from './limits.js';
import { DataError, quoted } from './problem.js';

export type Expression = string | { needs: 'all' | 'any'; of: Expression[] };

const OPERATORS = { all: /^(e|and)$/i, any: /^(ou|or)$/i };

export function parseExpression(text: string, codeFrom: (word: string) => string): Expression {
  const tokens = text.match(/[()]|[^\s()]+/g) ?? [];
  const refuse = (fault: string): never => {
    throw new DataError(
      'data/expression',
      t`${quoted(text)} cannot be read: ${fault}. Write one code, or an expression such as ( A E B ) OU C.`,
    );
  };
  // Letters, then a number, as in MAT 101, are one code.
  if (/^\p{L}+ \d+$/u.test(text)) return codeFrom(text);
  let at = 0;

  function joined(needs: 'all' | 'any', operand: () => Expression): Expression {
    const operands = [operand()];
    while (OPERATORS[needs].test(tokens[at] ?? '')) {
      at++;
      operands.push(operand());
    }
    return operands.length === 1 ? operands[0] : { needs, of: operands };
  }

  function expression(depth: number): Expression {
    if (depth > MOST_EXPRESSION_DEPTH)
      refuse(t`its brackets are more than ${MOST_EXPRESSION_DEPTH} deep`);
    return joined('any', () => joined('all', () => operand(depth)));
  }

  function operand(depth: number): Expression {
    const token = tokens[at++] ?? ')';
    if (token === ')' || OPERATORS.any.test(token)) refuse(t`a code is missing`);
    if (/[,;|&+/]/.test(token.replace(/^\d+,0+$/, '')))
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
