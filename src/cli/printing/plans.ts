import { t } from '@vscode/l10n';
import { isError } from '../../pipeline/load/diagnostics.js';
import type { Plan } from '../../pipeline/setup/plan.js';
import { shortPath, type Answer } from '../output.js';
import { writeWhole } from '../../pipeline/output/write.js';

/** Writes a plan's files, stopping at the first that fails. */
export function carryOut({ files, diagnostics, notes }: Plan): Answer {
  const written: string[] = [];
  for (const { path, text } of files) {
    const failure = writeWhole(path, text);
    if (failure) return { isFailure: true, diagnostics: [failure], json: { files: written } };
    written.push(shortPath(path));
  }
  return {
    isFailure: diagnostics.some(isError),
    diagnostics,
    json: { files: written },
    text: () => [...written.map(path => t`Wrote ${path}.`), ...notes],
  };
}
