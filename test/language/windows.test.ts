// Windows' rules for paths, on any system: its `path` module, and a disk that ignores letter case.
import { URI } from 'langium';
import { readdirSync, statSync } from 'node:fs';
import { expect, it } from 'vitest';
import { resolveFrom } from '../../src/language/workspace/paths.js';
import { Workspace } from '../../src/pipeline/load/project.js';
import { isReadBy } from '../../src/pipeline/output/timetable-file.js';
import { folderWith } from '../support/files.js';
import { NODE, usePlatformWith } from '../support/platform.js';
import { CAMPUS, csv, diagnosticsFor } from '../support/semesters.js';

function asOnDisk(path) {
  return path.split('/').reduce((folder, name) => {
    const listed = statSync(`${folder}/`, { throwIfNoEntry: false })?.isDirectory()
      ? readdirSync(`${folder}/`)
      : [];
    return `${folder}/${listed.find(other => other.toLowerCase() === name.toLowerCase()) ?? name}`;
  });
}

function useDiskThatIgnoresCase() {
  const calls = ['status', 'list', 'read', 'realPath'].map(name => [
    name,
    path => NODE.files[name](asOnDisk(path)),
  ]);
  usePlatformWith({ files: { ...NODE.files, ...Object.fromEntries(calls) } });
}

const LOCAL = 'file:///c%3A/Horários/2026/main.pahd';
const SHARED = 'file://servidor/coord/2026/main.pahd';

it.each([
  [LOCAL, String.raw`data\notas.csv`, 'file:///c:/Horários/2026/data/notas.csv'],
  [LOCAL, String.raw`..\..\..\campus.pahd`, 'file:///c:/campus.pahd'],
  [LOCAL, String.raw`\dados\x.csv`, 'file:///c:/dados/x.csv'],
  [LOCAL, String.raw`D:\a\..\x.csv`, 'file:///d:/x.csv'],
  [LOCAL, String.raw`\\servidor\drca\x.csv`, 'file://servidor/drca/x.csv'],
  [LOCAL, '//servidor/drca/x.csv', 'file://servidor/drca/x.csv'],
  [LOCAL, String.raw`\\?\UNC\servidor\drca\x.csv`, 'file://servidor/drca/x.csv'],
  [LOCAL, String.raw`\\?\D:\x.csv`, 'file:///d:/x.csv'],
  [SHARED, String.raw`..\campus.pahd`, 'file://servidor/coord/campus.pahd'],
  [SHARED, String.raw`..\..\..\x.csv`, 'file://servidor/coord/x.csv'],
  [SHARED, String.raw`\\outro\drca\x.csv`, 'file://outro/drca/x.csv'],
  [SHARED, String.raw`C:\x.csv`, 'file:///c:/x.csv'],
  ['file:///home/ana/main.pahd', '/dados/x.csv', 'file:///dados/x.csv'],
])('from %s, finds %s', (file, written, expected) => {
  expect(resolveFrom(URI.parse(file), written).toString(true)).toBe(expected);
});

it.each([
  [String.raw`\\servidor\drca\x.csv`, String.raw`\\servidor\drca\x.csv`],
  [String.raw`\\\\servidor\\drca\\x.csv`, String.raw`\\servidor\drca\x.csv`],
  [String.raw`\\dados\\x.csv`, String.raw`\dados\x.csv`],
])('reads the link "%s" as %s', async (written, meant) => {
  const [{ message }] = await diagnosticsFor(`history { enrolments "${written}" }`);
  expect(message).toContain(`"${meant}"`);
});

const FILES = {
  'Comum/campus.pahd': CAMPUS,
  'part.pahd': 'import "comum/Campus.pahd" turma A course CC semester 1 { discipline X }',
  'main.pahd': 'import "Comum/campus.pahd" import "PART.PAHD" demand "d.csv"',
  'd.csv': csv('mat,cod', '1,X'),
};

it('loads a file once, however its name is spelt', async () => {
  useDiskThatIgnoresCase();
  const path = folderWith(FILES);
  const { value, diagnostics } = await new Workspace().project(path('Main.pahd'));
  expect(diagnostics).toEqual([]);
  expect(value.inputs).toEqual(['Comum/campus.pahd', 'part.pahd', 'main.pahd', 'd.csv'].map(path));
});

it('uses the unsaved text of a file that is imported under another spelling', async () => {
  useDiskThatIgnoresCase();
  const path = folderWith(FILES);
  const edited = { path: path('part.pahd'), text: FILES['part.pahd'].replace('X', 'Y code X') };
  const { value } = await new Workspace().with([edited]).project(path('main.pahd'));
  expect(value.semester.disciplines.map(({ id }) => id)).toEqual(['A.Y']);
});

it('knows an input by any spelling, so that nothing is written over it', async () => {
  useDiskThatIgnoresCase();
  const path = folderWith(FILES);
  const { value } = await new Workspace().project(path('main.pahd'));
  expect([isReadBy(value, path('D.CSV')), isReadBy(value, path('e.csv'))]).toEqual([true, false]);
});
