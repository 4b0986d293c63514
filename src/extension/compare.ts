import { t } from '@vscode/l10n';
import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import * as vscode from 'vscode';
import type { Other } from '../protocol.js';

/** Asks what to compare a timetable with. */
export async function chooseOther({ fsPath: file }: vscode.Uri): Promise<Other | undefined> {
  const committed = await lastCommitOf(file);
  const beside = readdirSync(dirname(file)).filter(
    name => name.endsWith('.timetable.pahd') && name !== basename(file),
  );
  const choices: { label: string; other?: Other }[] = [
    ...(committed === undefined
      ? []
      : [{ label: t`Last commit`, other: { name: t`Last commit`, file, text: committed } }]),
    ...beside.map(name => ({ label: name, other: { name, file: join(dirname(file), name) } })),
    { label: t`Browse…` },
  ];
  const choice = await vscode.window.showQuickPick(choices, { placeHolder: t`Compare with what?` });
  if (!choice || choice.other) return choice?.other;
  const [chosen] =
    (await vscode.window.showOpenDialog({
      defaultUri: vscode.Uri.file(dirname(file)),
      filters: { PAHD: ['pahd'] },
    })) ?? [];
  return chosen && { name: basename(chosen.fsPath), file: chosen.fsPath };
}

async function lastCommitOf(file: string): Promise<string | undefined> {
  if (!vscode.workspace.isTrusted) return undefined;
  const reading = promisify(execFile)('git', ['cat-file', 'blob', `HEAD:./${basename(file)}`], {
    cwd: dirname(file),
    maxBuffer: 1 << 26,
  });
  return reading.then(
    ({ stdout }) => stdout,
    () => undefined,
  );
}
