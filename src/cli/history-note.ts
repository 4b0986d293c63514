import type { Project } from '../pipeline/project.js';
import {
  curriculumText,
  historyText,
  curriculumDetails,
  historyDetails,
} from '../report/sentences.js';

/** What the costs rest on. */
export function historyNote({ history }: Project): string | undefined {
  if (history?.curriculum) return curriculumText();
  return history?.summary && historyText(history.summary);
}

export function detailsOn({ history }: Project): string[] {
  if (history?.curriculum) return curriculumDetails(history.curriculum);
  return history?.summary ? historyDetails(history.summary) : [];
}
