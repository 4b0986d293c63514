import { expect, it, vi } from 'vitest';
import { pahd, pahdAsProcess } from '../support/cli.js';

const SMALL = 'examples/small/2026.1.pahd';
const eventsOf = ({ trace }, kind) => trace.filter(({ event }) => event === kind);
const methodsIn = events => events.flatMap(({ methods }) => methods);

it('says which method found each timetable and raised each bound, in order', () => {
  const { json } = pahd(['solve', SMALL, '--trace', '--json']);
  const costs = eventsOf(json, 'timetable').map(({ value }) => value);
  const bounds = eventsOf(json, 'bound').map(({ value }) => value);
  const seconds = json.trace.map(event => event.seconds);
  expect(costs).toEqual(costs.toSorted((a, b) => b - a));
  expect(bounds).toEqual(bounds.toSorted((a, b) => a - b));
  expect(seconds).toEqual(seconds.toSorted((a, b) => a - b));
  expect(costs.at(-1)).toBeCloseTo(json.cost, 5);
  expect(bounds.at(-1)).toBeCloseTo(json.cost, 5);
  expect(methodsIn(eventsOf(json, 'timetable'))).toContain('kempe-annealing');
  expect(methodsIn(eventsOf(json, 'bound'))).toContain('column-generation');
});

it('prints the trace only when asked', () => {
  expect(pahd(['solve', SMALL, '--trace']).stdout).toMatch(/kempe-annealing +timetable +cost \d/);
  expect(pahd(['solve', SMALL, '--json']).json).not.toHaveProperty('trace');
});

it('proves the same optimum without a method that is turned off', () => {
  const usual = pahd(['solve', SMALL, '--json']).json;
  vi.stubEnv('PAHD_WITHOUT', 'kempe-annealing');
  const { json } = pahdAsProcess(['solve', SMALL, '--trace', '--json']);
  expect([json.status, json.cost]).toEqual(['optimal', usual.cost]);
  expect(methodsIn(json.trace)).not.toContain('kempe-annealing');
});
