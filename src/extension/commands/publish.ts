import { t } from '@vscode/l10n';
import * as vscode from 'vscode';
import { listOf } from '../../model/common/wording.js';
import { parseDate } from '../../model/time/weekdays.js';
import type { Publication, Shown } from '../../protocol.js';
import { firstErrorText, plain } from '../messages.js';
import type { Server } from '../server.js';
import { basename } from '../../platform/paths.js';

type Dates = Pick<Publication, 'from' | 'to'>;

export async function publishTimetable(
  server: Server,
  memory: vscode.Memento,
  { file, semester, report }: Shown,
): Promise<void> {
  const kinds: (vscode.QuickPickItem & Pick<Publication, 'each' | 'report'>)[] = [
    { label: t`Page to print or share`, description: '.html' },
    { label: t`One-page report for the course board`, description: '.html', report: true },
    { label: t`Workbook, with a sheet for each course`, description: '.xlsx' },
    { label: t`List with SIGAA time codes`, description: '.csv' },
    { label: t`A calendar for each turma`, description: '.ics', each: 'turma' },
    ...(report.teachers.length > 0
      ? [{ label: t`A calendar for each teacher`, description: '.ics', each: 'teacher' as const }]
      : []),
    { label: t`The thesis's listing`, description: '.txt' },
  ];
  const kind = await vscode.window.showQuickPick(kinds, {
    placeHolder: t`Publish as what?`,
    matchOnDescription: true,
  });
  const dates =
    kind?.each && !report.calendar?.from ? await askDates(memory, `dates ${report.semester}`) : {};
  if (!kind || !dates) return;
  const ending = (kind.report ? `.${t`report`}` : '') + kind.description!;
  const defaultUri = vscode.Uri.file(file.replace(/(\.timetable)?\.pahd$/, ending));
  const out = await vscode.window.showSaveDialog({
    defaultUri,
    filters: { [kind.label]: [kind.description!.slice(1)] },
  });
  if (!out) return;

  // The dialog has confirmed replacing the chosen file, but not the others that `each` writes.
  const replace = !kind.each;
  const publication = {
    file,
    out: out.fsPath,
    each: kind.each,
    report: kind.report,
    replace,
    ...dates,
  };
  const { files, diagnostics } = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title: t`Publishing…` },
    () => server.publish(publication, semester),
  );
  if (files.length === 0)
    return void vscode.window.showErrorMessage(
      plain(`${t`Nothing was published.`} ${firstErrorText(diagnostics)}`),
    );
  const done = t`Wrote ${listOf(
    files.map(path => basename(path)),
    'and',
    3,
  )}.`;
  const answer =
    diagnostics.length > 0
      ? vscode.window.showWarningMessage(
          plain(`${done} ${firstErrorText(diagnostics)}`),
          t`Show in folder`,
        )
      : vscode.window.showInformationMessage(plain(done), t`Show in folder`);
  void answer.then(
    choice =>
      choice &&
      vscode.commands.executeCommand(
        vscode.env.remoteName ? 'revealInExplorer' : 'revealFileInOS',
        vscode.Uri.file(files[0]),
      ),
  );
}

async function askDates(memory: vscode.Memento, key: string): Promise<Dates | undefined> {
  const last = memory.get<Dates>(key, {});
  const ask = async (
    prompt: string,
    value: string | undefined,
    earliest = '',
  ): Promise<string | undefined> =>
    parseDate(
      (await vscode.window.showInputBox({
        prompt,
        value,
        placeHolder: '02/03/2026',
        validateInput: text =>
          !parseDate(text)
            ? t`Write day, month and year, as in 02/03/2026.`
            : parseDate(text)! < earliest
              ? t`This is before the first day.`
              : undefined,
      })) ?? '',
    );
  const from = await ask(t`When is the first day of classes?`, last.from);
  const to = from && (await ask(t`When is the last day of classes?`, last.to, from));
  if (to) await memory.update(key, { from, to });
  return to ? { from, to } : undefined;
}
