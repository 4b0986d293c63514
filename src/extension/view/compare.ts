import { t } from '@vscode/l10n';
import * as vscode from 'vscode';
import type { Other } from '../../protocol.js';
import { basename, dirname, join } from '../../platform/paths.js';
import { namesIn } from '../../platform/files.js';
import { platform } from '../../platform/platform.js';

/** Asks the user what to compare a timetable with. */
export async function chooseOther({ fsPath: file }: vscode.Uri): Promise<Other | undefined> {
  const committed = await lastCommitOf(file);
  const beside = namesIn(dirname(file)).filter(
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
  for (const git of [configured ?? [], 'git'].flat()) {
    try {
      return await platform().outputOf(git, args, dirname(file));
    } catch {
      // There is no git at this path, or the file is in no commit.
    }
  }
  return undefined;
}
