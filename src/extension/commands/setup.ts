import { t } from '@vscode/l10n';
import * as vscode from 'vscode';
import { TABLE_EXTENSIONS } from '../../model/common/table-names.js';
import type { Requests, SheetRequest } from '../../protocol.js';
import type { Plans } from './plans.js';
import type { Server } from '../server.js';
import { askInPreview } from '../view/preview-panel.js';
import { basename } from '../../platform/paths.js';

export class SetupCommands {
  constructor(
    private readonly server: Server,
    private readonly plans: Plans,
    private readonly dist: vscode.Uri,
  ) {}

  async importOffer(clicked: unknown): Promise<void> {
    const file =
      clicked instanceof vscode.Uri
        ? clicked
        : await pickTable(t`Which file holds the offer or the timetable?`);
    const plan = file && (await this.previewed({ file: file.fsPath }));
    if (!plan) return;
    const { timetable } = plan;
    const suggesting = {
      label: t`Suggest changes`,
      run: () => vscode.commands.executeCommand('pahd.suggest', vscode.Uri.file(timetable!)),
    };
    const isWritten = await this.plans.carryOut(
      plan,
      t`Nothing was imported.`,
      plan.canSuggest ? suggesting : undefined,
    );
    if (isWritten && timetable)
      await vscode.commands.executeCommand('pahd.showTimetable', vscode.Uri.file(timetable));
  }

  async importAvailability(semester: vscode.Uri): Promise<void> {
    const file = await pickTable(t`Which file holds the teachers' answers?`);
    const plan = file && (await this.previewed({ file: file.fsPath, semester: semester.fsPath }));
    if (!plan) return;
    const isUpToDate =
      plan.files.length === 0 && plan.diagnostics.every(({ severity }) => severity === 'warning');
    if (isUpToDate) this.plans.tell(plan);
    else await this.plans.carryOut(plan, t`Nothing was imported.`);
  }

  async newSemester(clicked: unknown): Promise<void> {
    const earlier = (
      await vscode.workspace.findFiles(
        '**/*.pahd',
        '**/{node_modules/**,campus.pahd,*.timetable.pahd}',
      )
    ).sort((a, b) => b.path.localeCompare(a.path));
    const choices = [
      { label: t`Start from the Quixadá week`, from: undefined },
      ...earlier.map(uri => ({
        label: t`Carry forward ${vscode.workspace.asRelativePath(uri)}`,
        from: uri.fsPath,
      })),
    ];
    const choice =
      earlier.length === 0
        ? choices[0]
        : await vscode.window.showQuickPick(choices, {
            placeHolder: t`How should the new semester start?`,
          });
    const term = choice && (await this.askTerm(choice.from));
    if (!choice || !term) return;
    if (choice.from)
      return void (await this.plans.carryOut(
        await this.server.send('pahd/newSemester', { from: choice.from, term }),
        t`Nothing was created.`,
      ));
    const folder = clicked instanceof vscode.Uri ? clicked : await pickFolder();
    if (!folder) return;
    const plan = await this.server.send('pahd/newSemester', { folder: folder.fsPath, term });
    if (plan.files.length > 0)
      await vscode.workspace.fs.createDirectory(vscode.Uri.joinPath(folder, 'data'));
    await this.plans.carryOut(plan, t`Nothing was created.`);
  }

  async exportCosts(file: vscode.Uri): Promise<void> {
    await this.plans.carryOut(
      await this.busy(
        t`Exporting costs`,
        this.server.send('pahd/exportCosts', { file: file.fsPath }),
      ),
      t`Nothing was exported.`,
    );
  }

  /** Shows the preview, then returns the import's plan, or undefined if the user cancels. */
  private async previewed(
    sheet: Omit<SheetRequest, 'answers'>,
  ): Promise<Requests['pahd/import']['result'] | undefined> {
    const answers = await askInPreview(this.server, this.dist, sheet);
    const title = t`Importing ${basename(sheet.file)}`;
    return answers && this.busy(title, this.server.send('pahd/import', { ...sheet, answers }));
  }

  private async askTerm(after?: string): Promise<string | undefined> {
    const value = await this.server.send('pahd/suggestTerm', { after });
    return vscode.window.showInputBox({
      prompt: t`Which semester is it?`,
      value,
      validateInput: text =>
        /^(19|20)\d\d\.[1-4]$/.test(text)
          ? undefined
          : t`Write the year and the term, as in 2016.2.`,
    });
  }

  private async busy<T>(title: string, work: Promise<T>): Promise<T> {
    return vscode.window.withProgress(
      { location: vscode.ProgressLocation.Window, title },
      () => work,
    );
  }
}

async function pickTable(placeHolder: string): Promise<vscode.Uri | undefined> {
  // Most .txt files are not tables, so they are offered only through "Browse".
  const endings = TABLE_EXTENSIONS.filter(ending => ending !== 'txt');
  const nearby = await vscode.workspace.findFiles(
    `**/*.{${endings.flatMap(ending => [ending, ending.toUpperCase()]).join()}}`,
    '**/node_modules/**',
    200,
  );
  const choices = [
    ...nearby
      .map(uri => ({ uri, label: vscode.workspace.asRelativePath(uri) }))
      .sort((a, b) => a.label.localeCompare(b.label)),
    { label: t`Browse…`, uri: undefined },
  ];
  const choice =
    nearby.length === 0
      ? choices[0]
      : await vscode.window.showQuickPick(choices, {
          placeHolder,
        });
  return (
    choice &&
    (choice.uri ??
      (
        await vscode.window.showOpenDialog({
          openLabel: t`Import`,
          filters: { [t`Tables`]: TABLE_EXTENSIONS },
        })
      )?.[0])
  );
}

async function pickFolder(): Promise<vscode.Uri | undefined> {
  const open = vscode.workspace.workspaceFolders ?? [];
  if (open.length === 1) return open[0].uri;
  return (
    await vscode.window.showOpenDialog({
      openLabel: t`Create here`,
      canSelectFiles: false,
      canSelectFolders: true,
    })
  )?.[0];
}
