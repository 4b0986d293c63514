// The timetables that a solve starts from: the one named by `near`, and the one already saved or else imported.
import { t } from '@vscode/l10n';
import type { Placement } from '../../language/lowering/timetable.js';
import { importedPathOf, savedPathOf } from '../../language/timetables/file-names.js';
import { fileError } from './diagnostics.js';
import type { Loaded, Project, Workspace } from './project.js';

export type Earlier = Placement & { file?: string };

export interface EarlierPlacements {
  near?: Earlier;
  saved?: Earlier;
}

/** A saved timetable that cannot be read is simply not preferred; one named by `near` is an error. */
export function earlierPlacements(
  workspace: Workspace,
  { file, semester, settings }: Project,
  savedPath: string,
): Loaded<EarlierPlacements> {
  const read = (path: string): Earlier | undefined => {
    const placement = workspace.objectionToReading(path)
      ? undefined
      : workspace.placementIn(path, semester);
    return placement && { ...placement, file: path };
  };
  const unreadable = settings.near && workspace.objectionToReading(settings.near.path);
  if (unreadable) return { diagnostics: [unreadable] };
  const near = settings.near && read(settings.near.path);
  if (settings.near && !near?.timetable.some(times => times.length > 0)) {
    const message = t`"near" names this file, but no line of it can be read as a timetable of this semester. Correct it, or remove "near".`;
    return { diagnostics: [fileError(settings.near.path, 'solve/near', message)] };
  }
  const saved = read(savedPath) ?? read(savedPathOf(file)) ?? read(importedPathOf(file));
  return { value: { near, saved }, diagnostics: [] };
}

/** A placement from another reading of the same semester, which has rooms of its own. */
export function withRoomsOf({ semester }: Project, { timetable, rooms }: Placement): Placement {
  const byId = new Map(semester.rooms.map(room => [room.id, room]));
  return { timetable, rooms: rooms.map(own => own.map(({ id }) => byId.get(id)!)) };
}
