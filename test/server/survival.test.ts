// Whatever happens to one file, the server goes on and every request is answered.
import { mkdirSync, rmSync, symlinkSync, truncateSync, unlinkSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { DocumentState, URI } from 'langium';
import { expect, it, onTestFinished } from 'vitest';
import { createPahdServices } from '../../src/language/module.js';
import { startEditor } from '../support/editor.js';
import { folderWith } from '../support/files.js';
import { CAMPUS } from '../support/semesters.js';

const [CREATED, CHANGED, DELETED] = [1, 2, 3];
const FILES = {
  'campus.pahd': CAMPUS,
  'part.pahd': 'import "campus.pahd" turma T course CC semester 1 { discipline X }',
  'other.pahd': 'teacher ana',
};

async function editorIn(path) {
  const editor = await startEditor(path());
  onTestFinished(() => editor.stop());
  return {
    ...editor,
    semestersOf: file => editor.request('pahd/semesters', { file }),
    symbols: async query =>
      (await editor.request('workspace/symbol', { query })).map(({ name }) => name),
    tell: (type, ...names) =>
      editor.notify('workspace/didChangeWatchedFiles', {
        changes: names.map(name => ({ uri: editor.uriOf(name), type })),
      }),
  };
}

it.runIf(process.platform === 'linux')('solves beside files that cannot be read', async () => {
  const path = folderWith({
    ...FILES,
    'huge.pahd': '',
    'zero.pahd': 'import "a\0.pahd" demand "\0"',
  });
  writeFileSync(Buffer.from(path('horário.pahd'), 'latin1'), '');
  mkdirSync(Buffer.from(path('época'), 'latin1'));
  symlinkSync(path('loop.pahd'), path('loop.pahd'));
  truncateSync(path('huge.pahd'), 3e9);
  const editor = await editorIn(path);
  expect((await editor.type('part.pahd')).diagnostics).toEqual([]);
  expect(await editor.semestersOf(path('part.pahd'))).toEqual([path('part.pahd')]);
  expect(await editor.request('pahd/solve', { file: path('part.pahd') })).toMatchObject({
    kind: 'solved',
  });
  expect(await editor.request('pahd/solve', { file: path('huge.pahd') })).toMatchObject({
    errors: [{ code: 'file/unreadable', message: expect.stringContaining('the most is 256 MB') }],
  });
});

it.each([CREATED, CHANGED])(
  'outlives news (%i) of a file that has gone, and reads it when it is back',
  async type => {
    const path = folderWith(FILES);
    const editor = await editorIn(path);
    const codes = async () => (await editor.type('part.pahd')).diagnostics.map(({ code }) => code);
    expect(await codes()).toEqual([]);

    rmSync(path('campus.pahd'));
    await editor.tell(type, 'campus.pahd', 'never-there.pahd');
    expect(await codes()).toEqual(['file/missing']);
    symlinkSync(path('campus.pahd'), path('campus.pahd'));
    await editor.tell(type, 'campus.pahd');
    expect(await codes()).toEqual(['file/unreadable']);

    unlinkSync(path('campus.pahd'));
    writeFileSync(path('campus.pahd'), CAMPUS);
    await editor.tell(type, 'campus.pahd');
    expect(await codes()).toEqual([]);
  },
);

it('answers requests that cross a deletion, or a change that rebuilds nothing', async () => {
  const path = folderWith({ ...FILES, 'notes.txt': '' });
  const editor = await editorIn(path);
  await editor.type('part.pahd');
  await editor.tell(CHANGED, 'notes.txt');
  expect(await editor.symbols('ana')).toEqual(['ana']);

  rmSync(path('other.pahd'));
  void editor.tell(CHANGED, 'other.pahd');
  const outline = editor.request('textDocument/documentSymbol', {
    textDocument: { uri: editor.uriOf('other.pahd') },
  });
  void editor.tell(DELETED, 'other.pahd');
  await expect(outline).rejects.toThrow();
  expect(await editor.symbols('ana')).toEqual([]);
});

it('indexes a folder that is added, and forgets one that is removed', async () => {
  const [path, added] = [folderWith(FILES), folderWith({ 'deep/more.pahd': 'teacher bia' })];
  const editor = await editorIn(path);
  const folders = [{ name: '', uri: pathToFileURL(added()).href }];
  const change = event => editor.notify('workspace/didChangeWorkspaceFolders', { event });
  expect(editor.capabilities.workspace.workspaceFolders.changeNotifications).toBe(true);

  await change({ added: folders, removed: [] });
  await expect.poll(() => editor.symbols('bia')).toEqual(['bia']);
  await change({ added: [], removed: folders });
  await expect.poll(() => editor.symbols('bia')).toEqual([]);
  expect(await editor.symbols('ana')).toEqual(['ana']);
});

it('reports a check that fails on its own file, and checks the others', async () => {
  const { shared, validation } = createPahdServices();
  const { LangiumDocuments, DocumentBuilder } = shared.workspace;
  const documents = ['/a.pahd', '/b.pahd'].map(name =>
    LangiumDocuments.createDocument(URI.file(name), ''),
  );
  validation.DocumentValidator.validateDocument = async document => {
    if (document === documents[0]) throw new RangeError('planted');
    return [];
  };
  await DocumentBuilder.build(documents, { validation: true });
  expect(documents.map(({ diagnostics }) => diagnostics)).toMatchObject([
    [{ code: 'file/unchecked' }],
    [],
  ]);
});

it('ends a wait when the build that it waits for does', async () => {
  const { LangiumDocuments, DocumentBuilder, WorkspaceLock } =
    createPahdServices().shared.workspace;
  const { uri } = LangiumDocuments.createDocument(URI.file('/gone.pahd'), '');
  void WorkspaceLock.write(token => DocumentBuilder.update([uri], [], token));
  const waits = [uri, undefined].map(which =>
    DocumentBuilder.waitUntil(DocumentState.Linked, which),
  );
  expect(await Promise.allSettled(waits)).toMatchObject([
    { status: 'rejected' },
    { status: 'fulfilled' },
  ]);
});
