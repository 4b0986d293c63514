import type { VNode } from 'preact';

/** The longest bar, as a percentage of its cell, which must also hold the figure. */
const LONGEST = 82;

export function Bar({ share, tone = '' }: { share: number; tone?: string }): VNode {
  return <span class={`bar ${tone}`} style={{ width: `${LONGEST * share}%` }} />;
}
