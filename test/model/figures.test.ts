import { describe, expect, it } from 'vitest';
import { pairsOf, range } from '../../src/model/common/collections.js';
import { figuresOf } from '../../src/model/costs/figures.js';
import { randomSource } from '../support/random/semester.js';

/** One student, eligible for each `[code, times]`; every pair that is not two sections costs 1. */
function figuresFor(offers, size = 1) {
  const eligible = offers.map(([code], index) => ({ index, code, mayOverlap: [] }));
  const pairs = [...pairsOf(eligible)]
    .filter(([a, b]) => a.code !== b.code)
    .map(([a, b]) => ({ a, b, cost: size }));
  return figuresOf(
    { groups: [{ size, eligible }], pairs },
    offers.map(([, times]) => times),
  );
}

describe('Algorithm 2 and the options lost, worked by hand', () => {
  it('three disciplines in one slot are three pairs, but two lost options', () => {
    expect(
      figuresFor(
        [
          ['a', [0, 6]],
          ['b', [0, 6]],
          ['c', [0, 6]],
        ],
        10,
      ),
    ).toEqual({ cost: 30, realCost: 20, lost: 20 });
  });

  it('a pair that meets twice counts once', () => {
    expect(
      figuresFor([
        ['a', [0, 6, 12]],
        ['b', [0, 6, 13]],
      ]),
    ).toEqual({ cost: 1, realCost: 1, lost: 1 });
  });

  it('realCost depends on the order of declaration, and lost does not', () => {
    const [long, early, late] = [
      ['a', [0, 6]],
      ['b', [0]],
      ['c', [6]],
    ];
    expect(figuresFor([long, early, late])).toEqual({ cost: 2, realCost: 1, lost: 1 });
    expect(figuresFor([early, late, long])).toEqual({ cost: 2, realCost: 2, lost: 1 });
  });

  it('a student with a free section loses nothing', () => {
    expect(
      figuresFor([
        ['a', [0]],
        ['a', [1]],
        ['b', [0]],
      ]),
    ).toEqual({ cost: 1, realCost: 1, lost: 0 });
  });
});

it('loses as many options as trying every choice does', () => {
  for (const seed of range(200)) {
    const { between } = randomSource(seed);
    const offers = range(between(1, 9)).map(() => [
      between(0, 6),
      range(between(1, 2)).map(() => between(0, 6)),
    ]);
    const choices = range(2 ** offers.length).map(bits =>
      offers.filter((_, index) => (bits >> index) & 1),
    );
    const possible = choices.filter(taken =>
      [...pairsOf(taken)].every(
        ([a, b]) => a[0] !== b[0] && !a[1].some(time => b[1].includes(time)),
      ),
    );
    expect(figuresFor(offers).lost, `seed ${seed}`).toBe(
      new Set(offers.map(([code]) => code)).size - Math.max(...possible.map(taken => taken.length)),
    );
  }
});

it('scores a student who is eligible for a hundred sections', () => {
  // Each of 15 slots is offered by many codes, so all 15 can be filled.
  const { between } = randomSource(1);
  expect(
    figuresFor(range(100).map(index => [index % 40, [index < 15 ? index : between(0, 14)]])).lost,
  ).toBe(40 - 15);
});
