import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { fromRoot } from '../support/files.js';
import { FAULTS } from './faults.js';

it('has exactly one place to plant each fault in', () => {
  const placesFor = ({ file, right }) =>
    readFileSync(fromRoot(file), 'utf8').split(right).length - 1;
  expect(FAULTS.filter(fault => placesFor(fault) !== 1)).toEqual([]);
});
