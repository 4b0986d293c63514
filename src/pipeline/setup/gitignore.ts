import { t } from '@vscode/l10n';
import type { Workspace } from '../load/project.js';
import { leadsOutside, pathFrom, type PlannedFile } from './plan.js';
import { join } from '../../platform/paths.js';
import { exists } from '../../platform/files.js';

export const DATA_FOLDER = 'data';

/**
 * Returns a .gitignore that covers the data folder and any table of students elsewhere in `folder`.
 * Returns no file if the existing one already does.
 */
export function gitignoreFor(
  workspace: Workspace,
  folder: string,
  personalFiles: string[],
): PlannedFile[] {
  const path = join(folder, '.gitignore');
  const strays = personalFiles
    .map(file => pathFrom(path, file))
    .filter(name => !leadsOutside(name) && !name.startsWith(`${DATA_FOLDER}/`));
  const before = exists(path) ? workspace.textOf(path) : '';
  const lines = before.split(/\r?\n/).map(line => line.trim());
  const missing = [
    ...new Set([`${DATA_FOLDER}/`, ...strays.map(name => `/${name.replace(/[[*?\\]/g, '\\$&')}`)]),
  ].filter(line => !lines.includes(line));
  if (missing.length === 0) return [];
  return [
    {
      path,
      text: `${before.trim() === '' ? '' : `${before.replace(/\n?$/, '\n')}\n`}# ${t`Student records are personal data.`}\n${missing.join('\n')}\n`,
    },
  ];
}
