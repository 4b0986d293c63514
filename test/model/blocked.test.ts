import { expect, it } from 'vitest';
import { range } from '../../src/model/common/collections.js';
import { pick, seededRandom } from '../../src/model/common/random.js';
import { allFit, codesBlocked } from '../../src/model/costs/blocked.js';

/**
 * The most codes that a student can take, with one section of each part and no clash. It tries
 * every subset of the sections.
 */
function mostCodes(sections, clashes) {
  const codes = [...new Set(sections.map(({ code }) => code))];
  let most = 0;
  for (const bits of range(2 ** sections.length)) {
    const taken = sections.filter((_, at) => bits & (1 << at));
    if (taken.some(a => taken.some(b => a !== b && clashes(a, b)))) continue;
    const isWhole = code =>
      sections.every(
        own =>
          own.code !== code || taken.some(other => other.code === code && other.part === own.part),
      );
    most = Math.max(most, codes.filter(isWhole).length);
  }
  return [codes.length, most];
}

it('counts the codes that a student cannot take, as trying every choice does', () => {
  const counts = new Set();
  for (const seed of range(150)) {
    const random = seededRandom(seed);
    const sections = range(8).map(index => ({
      index,
      code: pick(random, ['A', 'B', 'C', 'D', 'E']),
      part: pick(random, [undefined, undefined, 'lab']),
      times: [pick(random, range(9)), pick(random, range(9))],
    }));
    const clashes = (a, b) => a.times.some(time => b.times.includes(time));
    const [codes, most] = mostCodes(sections, clashes);
    expect(codesBlocked(sections, clashes), `seed ${seed}`).toBe(codes - most);
    expect(allFit(sections, clashes)).toBe(codes === most);
    counts.add(codes - most);
  }
  expect([...counts]).toEqual(expect.arrayContaining([0, 1, 2, 3]));
});
