import { expect, it } from 'vitest';
import { cyclesIn } from '../../src/history/prerequisites/cycles.js';
import { holds, parseExpression } from '../../src/history/prerequisites/expression.js';
import { range } from '../../src/model/common/collections.js';
import { randomSource } from '../support/random/semester.js';

const parse = text => parseExpression(text, code => code);

it.each([
  ['A', 'A'],
  ['MAT 101', 'MAT 101'],
  ['( ( A ) )', 'A'],
  ['( ( A E B ) OU ( C ) )', { needs: 'any', of: [{ needs: 'all', of: ['A', 'B'] }, 'C'] }],
  ['A ou B e C', { needs: 'any', of: ['A', { needs: 'all', of: ['B', 'C'] }] }],
  ['(A or B)and(E)', { needs: 'all', of: [{ needs: 'any', of: ['A', 'B'] }, 'E'] }],
])('reads %s', (text, expression) => {
  expect(parse(text)).toEqual(expression);
});

it.each([
  ['( A E B', 'not closed'],
  ['A )', 'not opened'],
  ['A E', 'code is missing'],
  ['( )', 'code is missing'],
  ['A B', 'E or OU is missing'],
  ['A, B', 'all of the codes'],
  [`${'('.repeat(100_000)}A`, '50 deep'],
])('refuses case %#', (text, fault) => {
  expect(() => parse(text)).toThrow(fault);
});

it("agrees with JavaScript's && and || on random expressions", () => {
  for (const seed of range(300)) {
    const { chance, oneOf } = randomSource(seed);
    const textOf = depth =>
      depth === 0 || chance(0.2)
        ? oneOf([...'ABCD'])
        : chance(0.3)
          ? `(${oneOf(['', ' '])}${textOf(depth - 1)} )`
          : `${textOf(depth - 1)} ${oneOf(['E', 'OU'])} ${textOf(depth - 1)}`;
    const text = textOf(5);
    const truth = new Function(
      ...'ABCD',
      `return ${text.replaceAll(' E ', ' && ').replaceAll(' OU ', ' || ')}`,
    );
    for (const bits of range(16)) {
      const passed = range(4).map(bit => Boolean((bits >> bit) & 1));
      expect(
        holds(parse(text), code => passed['ABCD'.indexOf(code)]),
        text,
      ).toBe(truth(...passed));
    }
  }
});

const cycles = rows =>
  cyclesIn(
    rows.map(([code, text, course = ''], row) => ({ code, expression: parse(text), course, row })),
  ).map(({ problem }) => /: (.*?)\./.exec(problem.message)[1]);

it('finds the cycles within a course, and none across courses or in a diamond', () => {
  expect(
    cycles([
      ['A', 'B', 'CC'],
      ['B', 'X OU C'],
      ['C', 'A', 'cc'],
      ['S', 'S'],
    ]),
  ).toEqual(['A needs B needs C needs A', 'S needs S']);
  expect(
    cycles([
      ['A', 'B', 'CC'],
      ['B', 'A', 'SI'],
      ['W', 'X E Y'],
      ['X', 'Z'],
      ['Y', 'Z'],
    ]),
  ).toEqual([]);
});

it('follows a chain longer than the call stack', () => {
  expect(cycles(range(50_000).map(index => [`K${index}`, `K${(index + 1) % 50_000}`]))).toEqual([
    expect.stringContaining('… needs K49999'),
  ]);
});
