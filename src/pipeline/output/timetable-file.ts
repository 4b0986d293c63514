import { t } from '@vscode/l10n';
import type { Placement } from '../../language/lowering/timetable.js';
import { timetableText } from '../../language/timetables/text.js';
import { fileError, type Diagnostic } from '../load/diagnostics.js';
import type { Project, Workspace } from '../load/project.js';
import { pathFrom } from '../setup/plan.js';
import { withCommentsOf } from '../../language/timetables/comments.js';
import { isImportedPath } from '../../language/timetables/file-names.js';
import { resolve } from '../../platform/paths.js';
import { exists, statusOf } from '../../platform/files.js';
import { platform } from '../../platform/platform.js';

/** Returns the text of a timetable's file, keeping the comments of the file that it replaces. */
export function timetableFileText(
  workspace: Workspace,
  project: Project,
  { timetable, rooms }: Placement,
  path: string,
): string {
  const importPath = pathFrom(resolve(path), project.file);
  const text = timetableText(project.semester, timetable, importPath, 'solved', rooms);
  return workspace.objectionToReading(path) ? text : withCommentsOf(workspace.textOf(path), text);
}

export function isReadBy({ inputs }: Project, path: string): boolean {
  const realPathOf = (some: string): string | false =>
    exists(some) && platform().files.realPath(some);
  const target = realPathOf(path);
  return target !== false && inputs.some(input => realPathOf(input) === target);
}

/**
 * Returns an error if a timetable may not be written to `path`. Only an earlier timetable may be
 * replaced, and never the imported one.
 */
export function objectionToWriting(
  workspace: Workspace,
  project: Project,
  path: string,
): Diagnostic | undefined {
  const refuse = (message: string): Diagnostic => fileError(path, 'file/would-overwrite', message);
  if (!exists(path)) return undefined;
  if (!statusOf(path)?.isFile) return refuse(t`This is a folder. Name a file for the timetable.`);
  if (isImportedPath(platform().files.realPath(path)))
    return refuse(
      t`This is the imported timetable, the record of what the department had. Write to another file.`,
    );
  if (isReadBy(project, path)) {
    return refuse(
      t`The semester reads this file, so a timetable will not be written over it. Stop importing it, or write to another file.`,
    );
  }
  const unreadable = workspace.objectionToReading(path);
  if (unreadable) return unreadable;
  return workspace.holdsOnlyATimetable(path)
    ? undefined
    : refuse(
        t`This file holds something other than a timetable, which would be lost. Rename it, or write to another file.`,
      );
}
