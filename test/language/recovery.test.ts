import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { range } from '../../src/model/common/collections.js';
import { fromRoot } from '../support/files.js';
import { randomSource } from '../support/random/semester.js';
import { diagnosticsFor } from '../support/semesters.js';
import { seeds, shareOf } from '../support/seeds.js';

const TEXT = readFileSync(fromRoot('examples/department/2026.1.pahd'), 'utf8')
  .replace(/\/\/.*/g, '')
  .replace(/^demand.*|minimize lost/gm, '');
const WORDS = [...TEXT.matchAll(/"[^"]*"|[\p{L}\d:-]+|\S/gu)];

it('gives one message for one slip that breaks the syntax, almost always, and never speaks of tokens', async () => {
  const counts = [];
  for (const seed of seeds(300)) {
    const { oneOf } = randomSource(seed);
    const { 0: word, index } = oneOf(WORDS);
    const diagnostics = await diagnosticsFor(
      TEXT.slice(0, index) +
        oneOf(['', `${word} ${word}`, word.slice(1), `${word} ${oneOf(WORDS)[0]}`, `${word} @`]) +
        TEXT.slice(index + word.length),
    );
    expect(diagnostics.map(({ message }) => message).join(), `seed ${seed}`).not.toMatch(
      /token|Expecting|undefined/,
    );
    if (diagnostics.some(({ code }) => code.startsWith('syntax/'))) counts.push(diagnostics.length);
  }
  expect(counts.length).toBeGreaterThan(shareOf(150));
  expect(counts.filter(count => count > 1).length).toBeLessThan(counts.length / 30);
});

it('survives words in any order', async () => {
  for (const seed of seeds(40)) {
    const { oneOf, between } = randomSource(seed);
    const diagnostics = await diagnosticsFor(
      `${range(between(1, 150))
        .map(() => oneOf(WORDS)[0] + oneOf([' ', ' ', '\n']))
        .join('')} =`,
    );
    expect(
      diagnostics.some(({ code }) => code.startsWith('syntax/')),
      `seed ${seed}`,
    ).toBe(true);
  }
});
