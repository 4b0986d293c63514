// The paths of a semester's timetables, which are beside the semester's file and named after it.
export function savedPathOf(semesterFile: string): string {
  return semesterFile.replace(/(\.timetable)?\.pahd$/, '$1.timetable.pahd');
}

export function importedPathOf(semesterFile: string): string {
  return semesterFile.replace(/\.pahd$/, '.imported.timetable.pahd');
}

export function isImportedPath(path: string): boolean {
  return path.endsWith('.imported.timetable.pahd');
}
