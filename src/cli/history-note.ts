import { t } from '@vscode/l10n';
import type { Project } from '../pipeline/project.js';
import { historyText } from '../report/sentences.js';

export function historyNote({ history }: Project): string | undefined {
  return history && t`History: ${historyText(history.summary)}`;
}
