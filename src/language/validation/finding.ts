import type { AstNode, URI } from 'langium';

/** A problem in a file. Its code is `area/problem` and never changes; docs/messages.md lists them all. */
export interface Finding {
  severity: 'error' | 'warning';
  code: string;
  message: string;
  node: AstNode;
  /** What to underline. By default, the node's name, or else the node. */
  property?: string;
  index?: number;
  keyword?: string;
  /** Another place that the message speaks of. */
  related?: { uri: URI; line: number };
}

type Place = Pick<Finding, 'node' | 'property' | 'index' | 'keyword' | 'related'>;

export function error(code: string, message: string, place: Place): Finding {
  return { severity: 'error', code, message, ...place };
}

export function warning(code: string, message: string, place: Place): Finding {
  return { severity: 'warning', code, message, ...place };
}
