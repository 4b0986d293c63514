import type { VNode } from 'preact';

/** Of its cell, which also holds its figure. */
const LONGEST = 82;

export function Bar({ share, tone = '' }: { share: number; tone?: string }): VNode {
  return <span class={`bar ${tone}`} style={{ width: `${LONGEST * share}%` }} />;
}
