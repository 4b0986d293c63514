import type { Project } from '../pipeline/project.js';
import { historyDetails, historyText } from '../report/sentences.js';

export function historyNote({ history }: Project): string | undefined {
  return history && historyText(history.summary);
}

export function detailsOn({ history }: Project): string[] {
  return history ? historyDetails(history.summary) : [];
}
