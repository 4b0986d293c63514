import type { AstNode, URI } from 'langium';

/**
 * A problem in a file. Its code has the form `area/problem` and never changes. All the codes are
 * listed in docs/reference/messages.md.
 */
export interface Finding {
  severity: 'error' | 'warning';
  code: string;
  message: string;
  node: AstNode;
  /** What to underline. By default, the node's name, or else the node. */
  property?: string;
  index?: number;
  keyword?: string;
  /** Another location that the message mentions. */
  related?: { uri: URI; line: number };
}

type Place = Pick<Finding, 'node' | 'property' | 'index' | 'keyword' | 'related'>;

export function error(code: string, message: string, place: Place): Finding {
  return { severity: 'error', code, message, ...place };
}

export function warning(code: string, message: string, place: Place): Finding {
  return { severity: 'warning', code, message, ...place };
}
