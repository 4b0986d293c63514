// Where a semester's timetables are kept: beside it, under its name.
export function savedPathOf(semesterFile: string): string {
  return semesterFile.replace(/(\.timetable)?\.pahd$/, '$1.timetable.pahd');
}

export function importedPathOf(semesterFile: string): string {
  return semesterFile.replace(/\.pahd$/, '.imported.timetable.pahd');
}

export function isImportedPath(path: string): boolean {
  return path.endsWith('.imported.timetable.pahd');
}
