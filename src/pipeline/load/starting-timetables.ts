// The timetables that a solve starts from: the one that `near` names, and the saved timetable or
// else the imported one.
import { t } from '@vscode/l10n';
import type { Placement } from '../../language/lowering/timetable.js';
import { importedPathOf, savedPathOf } from '../../language/timetables/file-names.js';
import { fileError } from './diagnostics.js';
import type { Loaded, Project, Workspace } from './project.js';

type Earlier = Placement & { file?: string };

export interface EarlierPlacements {
  near?: Earlier;
  saved?: Earlier;
}

/**
 * Reads the starting timetables. An unreadable saved timetable is ignored, but an unreadable `near`
 * is an error.
 */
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

/** Converts a placement from another reading of the same semester to this one's room objects. */
export function withRoomsOf({ semester }: Project, { timetable, rooms }: Placement): Placement {
  const byId = new Map(semester.rooms.map(room => [room.id, room]));
  return { timetable, rooms: rooms.map(own => own.map(({ id }) => byId.get(id)!)) };
}
