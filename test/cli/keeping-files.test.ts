import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { describe, expect, it } from 'vitest';
import { pahd, pahdAsProcess } from '../support/cli.js';
import { folderWith, fromRoot } from '../support/files.js';
import { csv } from '../support/semesters.js';

const read = path => readFileSync(path, 'utf8');

describe.skipIf(process.platform === 'win32')('writing', () => {
  const untidy = Array.from({ length: 200 }, (_, at) => `teacher   p${at}\n`).join('');

  it('leaves a file as it was when the disk takes only part of the new text', () => {
    const path = folderWith({ 's.pahd': untidy });
    const command = [process.execPath, fromRoot('dist/cli.cjs'), 'format', 's.pahd'];
    const { status, stderr } = spawnSync('sh', ['-c', 'ulimit -f 1; exec "$@"', 'sh', ...command], {
      cwd: path(),
      encoding: 'utf8',
    });
    expect([status, read(path('s.pahd')), readdirSync(path())]).toEqual([1, untidy, ['s.pahd']]);
    expect(stderr).toContain('file/unwritable');
  });

  it('keeps the permissions of a file, and a link to it', () => {
    const path = folderWith({ 'real.pahd': untidy });
    chmodSync(path('real.pahd'), 0o660);
    symlinkSync(path('real.pahd'), path('link.pahd'));
    pahd(['format', 'link.pahd'], path());
    expect(read(path('real.pahd'))).toMatch(/^teacher p0\n/);
    expect(statSync(path('real.pahd')).mode & 0o777).toBe(0o660);
    expect(lstatSync(path('link.pahd')).isSymbolicLink()).toBe(true);
  });
});

describe('after an import', () => {
  const IMPORTED = '2026.1.imported.timetable.pahd';
  const SHEET = csv('codigo,horario,curso,periodo', 'A,24M12,CC,1', 'B,35M12,CC,1');
  const DATES = ['--from', '2026-03-02', '--to', '2026-07-03'];

  function importedFolder(files) {
    const path = folderWith({ 'turmas.csv': SHEET, ...files });
    pahd(['import', 'turmas.csv', '--semester', '2026.1'], path());
    return path;
  }

  it.each(['csv', 'html', 'xlsx', 'ics', 'txt'])('replaces only its own .%s unasked', ending => {
    const out = `mine.${ending}`;
    const path = importedFolder({ [out]: SHEET });
    const args = ['export', IMPORTED, '--out', out, ...(ending === 'ics' ? DATES : [])];
    const refused = pahd([...args, '--json'], path());
    expect([refused.status, refused.json.files, read(path(out))]).toEqual([1, [], SHEET]);
    expect(pahd([...args, '--replace'], path()).status).toBe(0);
    expect(read(path(out))).not.toBe(SHEET);
    expect(pahd(args, path()).status).toBe(0);
  });

  it('knows a list that it exported in Portuguese', () => {
    const path = importedFolder();
    const args = ['export', IMPORTED, '--out', 'lista.csv'];
    pahdAsProcess(args, path(), 'pt_BR.UTF-8');
    expect(read(path('lista.csv'))).toContain('Disciplina');
    expect(pahd(args, path()).status).toBe(0);
  });

  it('never solves over the imported timetable', () => {
    const path = importedFolder();
    const before = read(path(IMPORTED));
    const { status, stderr } = pahd(['solve', '2026.1.pahd', '--out', IMPORTED], path());
    expect([status, read(path(IMPORTED))]).toEqual([1, before]);
    expect(stderr).toContain('file/would-overwrite');
  });

  it('keeps the comments of a timetable that it solves again', () => {
    const path = importedFolder();
    const linesWith = (...last) => [
      '// For the board',
      'import "2026.1.pahd"',
      '',
      'timetable solved { // second draft',
      '  /* agreed',
      '     with Ana */',
      '  CC-1.A at Seg 08:00, Qua 08:00 // see "notes"',
      ...last,
      '}',
      '// The end',
      '',
    ];
    const old = linesWith('  CC-1.GONE at Sex 08:00 // was full', '  // TODO: CC-1.B at …');
    writeFileSync(path('t.pahd'), old.join('\r\n'));
    const solved = () => {
      pahd(['solve', '2026.1.pahd', '--out', 't.pahd'], path());
      return read(path('t.pahd')).split('\n');
    };
    const expected = linesWith(expect.stringMatching(/^ {2}CC-1.B at /), '  // was full');
    expect([solved(), solved()]).toEqual([expected, expected]);
  });
});
