import { t } from '@vscode/l10n';
import { plural } from '../../model/common/wording.js';
import { isError, type Diagnostic } from '../../pipeline/load/diagnostics.js';
import { Workspace } from '../../pipeline/load/project.js';
import type { Answer } from '../output.js';

export async function check(files: string[]): Promise<Answer> {
  const workspace = Workspace.forReading();
  // Removes duplicates, since files that share an import would each report its problems.
  const distinct = new Map<string, Diagnostic>();
  for (const file of files)
    for (const diagnostic of await workspace.check(file))
      distinct.set(JSON.stringify(diagnostic), diagnostic);
  const diagnostics = [...distinct.values()];
  const errors = diagnostics.filter(isError).length;
  return {
    isFailure: errors > 0,
    diagnostics,
    json: {},
    text: () => [
      diagnostics.length === 0
        ? t`No problems found.`
        : `${plural(errors, t`error`, t`errors`)}, ${plural(diagnostics.length - errors, t`warning`, t`warnings`)}.`,
    ],
  };
}
