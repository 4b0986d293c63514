import type { Project } from '../../pipeline/load/project.js';
import {
  curriculumText,
  historyText,
  curriculumDetails,
  historyDetails,
} from '../../report/texts/sentences.js';

/** Returns a sentence on the history or curriculum that the costs are based on. */
export function historyNote({ history }: Project): string | undefined {
  if (history?.curriculum) return curriculumText();
  return history?.summary && historyText(history.summary);
}

export function detailsOn({ history }: Project): string[] {
  if (history?.curriculum) return curriculumDetails(history.curriculum);
  return history?.summary ? historyDetails(history.summary) : [];
}
