import type { Project } from '../pipeline/project.js';
import { historyText } from '../report/sentences.js';

export function historyNote({ history }: Project): string | undefined {
  return history && `History: ${historyText(history.summary)}`;
}
