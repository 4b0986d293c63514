import { t } from '@vscode/l10n';
import { fileError, type Diagnostic } from '../../pipeline/load/diagnostics.js';
import { Workspace } from '../../pipeline/load/project.js';
import { shortPath, type Answer } from '../output.js';
import { writeWhole } from '../../pipeline/output/write.js';
import { platform } from '../../platform/platform.js';

/** Formats files, or only checks them. A file is written as UTF-8 and keeps its byte-order mark. */
export async function format(files: string[], onlyCheck = false): Promise<Answer> {
  const workspace = new Workspace();
  const diagnostics: Diagnostic[] = [];
  const changed: string[] = [];
  for (const file of new Set(files)) {
    const { value: text, diagnostics: errors } = await workspace.formatted(file);
    diagnostics.push(...errors);
    if (text === undefined || text === workspace.textOf(file)) continue;
    const mark = hasByteOrderMark(file) ? '\uFEFF' : '';
    const failure = onlyCheck
      ? fileError(file, 'format/needed', t`This file is not formatted. Run "pahd format" on it.`)
      : writeWhole(file, mark + text);
    if (failure) diagnostics.push(failure);
    if (onlyCheck || !failure) changed.push(shortPath(file));
  }
  return {
    isFailure: diagnostics.length > 0,
    diagnostics,
    json: { files: changed },
    text: () => (onlyCheck ? [] : changed.map(file => t`Formatted ${file}.`)),
  };
}

function hasByteOrderMark(file: string): boolean {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  return decoder.decode(platform().files.read(file)).startsWith('\uFEFF');
}
