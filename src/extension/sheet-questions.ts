// Asks what an import cannot guess. Each function gives undefined if the user backs out.
import { t } from '@vscode/l10n';
import * as vscode from 'vscode';
import { plural } from '../model/common/wording.js';
import type { SheetChoices, SheetQuestion } from '../protocol.js';
import type { Server } from './server.js';

type Asked<Kind> = Extract<SheetQuestion, { kind: Kind }>;

export async function askAboutSheet(
  server: Server,
  file: string,
): Promise<SheetChoices | undefined> {
  let choices: SheetChoices | undefined = { file };
  while (choices) {
    const question: SheetQuestion = await server.send('pahd/sheetQuestion', choices);
    if (question.kind === 'ready') return askDepartment(choices, question);
    choices =
      question.kind === 'sheet'
        ? await askSheet(choices, question)
        : await askColumn(choices, question);
  }
  return undefined;
}

/** A label may name an icon, as in $(zap). A sheet's text must stay text. */
function asLabel(text: string): string {
  return text.replaceAll('$(', '\\$(').replace(/\s+/g, ' ');
}

function pick<Item extends vscode.QuickPickItem>(
  items: Item[],
  placeHolder: string,
): Thenable<Item | undefined> {
  return vscode.window.showQuickPick(items, {
    placeHolder,
    matchOnDescription: true,
    ignoreFocusOut: true,
  });
}

async function askSheet(
  choices: SheetChoices,
  { sheets }: Asked<'sheet'>,
): Promise<SheetChoices | undefined> {
  const answer = await pick(
    sheets.map(({ name, isHidden }) => ({
      label: asLabel(name),
      description: isHidden ? t`hidden` : undefined,
      name,
    })),
    t`Which sheet?`,
  );
  return answer && { ...choices, sheet: answer.name };
}

async function askColumn(
  choices: SheetChoices,
  { role, isOptional, choices: columns }: Asked<'column'>,
): Promise<SheetChoices | undefined> {
  const prompts: Record<string, string | undefined> = {
    name: t`Which column has each discipline's code or name?`,
    times: t`Which column has the times?`,
    section: t`Which column has the section, such as 01 or A?`,
    teacher: t`Which column has the teachers?`,
    room: t`Which column has the rooms?`,
    seats: t`Which column has the seats?`,
  };
  const items = columns.map(column => ({
    ...column,
    label: asLabel(column.header),
    description: asLabel(column.samples.join(' · ')),
  }));
  const none = isOptional ? [{ label: t`None of these`, header: '', role }] : [];
  const answer = await pick([...none, ...items], prompts[role] ?? t`Which column has the ${role}?`);
  return answer && { ...choices, columns: { ...choices.columns, [answer.role]: answer.header } };
}

async function askDepartment(
  choices: SheetChoices,
  { departments }: Asked<'ready'>,
): Promise<SheetChoices | undefined> {
  if (!departments) return choices;
  const items = departments.values.map(({ value, rows, samples }) => ({
    label: asLabel(value),
    description: asLabel(`${plural(rows, t`row`, t`rows`)}: ${samples.join(', ')}`),
    value,
  }));
  const answer = await pick(
    [...items, { label: t`All departments`, value: undefined }],
    t`Which department?`,
  );
  if (!answer) return undefined;
  return answer.value === undefined
    ? choices
    : { ...choices, where: [[departments.column, answer.value]] };
}

export async function askForFinerWeek(): Promise<boolean | undefined> {
  const answer = await pick(
    [
      {
        label: t`Use a finer week`,
        description: t`It goes in a new file, and yours stays as it is`,
        isFiner: true,
      },
      {
        label: t`Keep my week`,
        description: t`Lessons are stretched to whole periods, and rows outside it are skipped`,
        isFiner: false,
      },
    ],
    t`Your week cannot hold all the sheet's hours exactly.`,
  );
  return answer?.isFiner;
}
