import { t } from '@vscode/l10n';
import { listOf, plural } from '../../model/common/wording.js';
import type { Combinations, Filling } from '../sections.js';

export function combinationsTitle({ count, isComplete }: Combinations): string {
  if (count === 0) return t`No combination of sections is free of clashes`;
  const counted = plural(count, t`combination of sections`, t`combinations of sections`);
  return isComplete
    ? t`${counted} with no clash`
    : t`${counted} with no clash, and more not listed`;
}

export function waysText(ways: string[]): string {
  return listOf(ways, 'or', Infinity);
}

export function fullnessText({ students, limit }: Filling, seats?: number): string {
  if (limit === undefined) return plural(students, t`student`, t`students`);
  return limit === seats
    ? t`${students} of ${limit} seats`
    : t`${students} of ${limit} (${seats!} seats, scaled up)`;
}
