import { win32 } from 'node:path';
import { expect, it } from 'vitest';
import { leadsOutside, pathFrom } from '../../src/pipeline/setup/plan.js';
import { usePlatformWith } from '../support/platform.js';

it.each([
  [String.raw`c:\Horários\data\x.csv`, 'data/x.csv', false],
  [String.raw`C:\HORÁRIOS\x.csv`, 'x.csv', false],
  [String.raw`C:\x.csv`, '../x.csv', true],
  [String.raw`D:\dados\x.csv`, 'D:/dados/x.csv', true],
  [String.raw`\\servidor\drca\x.csv`, '//servidor/drca/x.csv', true],
])('writes a link to %s on Windows as %s', (target, expected, isOutside) => {
  usePlatformWith({ paths: win32 });
  const written = pathFrom(String.raw`C:\Horários\2026.1.pahd`, target);
  expect([written, leadsOutside(written)]).toEqual([expected, isOutside]);
});
