import { t } from '@vscode/l10n';
import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import * as vscode from 'vscode';
import type { Other } from '../../protocol.js';

const GIT_MILLISECONDS = 10_000;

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
  // The setting is one path, or several to try in turn.
  const configured = vscode.workspace.getConfiguration('git').get<string | string[] | null>('path');
  const args = ['cat-file', 'blob', `HEAD:./${basename(file)}`];
  const options = { cwd: dirname(file), maxBuffer: 1 << 26, timeout: GIT_MILLISECONDS };
  for (const git of [configured ?? [], 'git'].flat()) {
    try {
      return (await promisify(execFile)(git, args, options)).stdout;
    } catch {
      // There is no git at this path, or the file is in no commit.
    }
  }
  return undefined;
}
