import type { Project } from '../../pipeline/load/project.js';
import {
  curriculumText,
  historyText,
  curriculumDetails,
  historyDetails,
} from '../../report/texts/sentences.js';

/** What the costs rest on. */
export function historyNote({ history }: Project): string | undefined {
  if (history?.curriculum) return curriculumText();
  return history?.summary && historyText(history.summary);
}

export function detailsOn({ history }: Project): string[] {
  if (history?.curriculum) return curriculumDetails(history.curriculum);
  return history?.summary ? historyDetails(history.summary) : [];
}
