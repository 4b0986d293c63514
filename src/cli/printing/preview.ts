// What `--preview` prints.
import { t } from '@vscode/l10n';
import type { PreviewTable } from '../../importing/review/preview.js';
import { flagFor, type Asked } from '../../importing/review/questions.js';
import { groupBy, range } from '../../model/common/collections.js';
import { rangesText } from '../../model/common/wording.js';
import { isError } from '../../pipeline/load/diagnostics.js';
import type { SheetPlan } from '../../pipeline/importing/job.js';
import { shortPath, type Answer } from '../output.js';

const WIDEST_CELL = 60;
const MOST_CHOICES = 8;

export function previewed(plan: SheetPlan): Answer {
  const { preview, files, rows, questions } = plan;
  const wouldWrite = files.map(({ path }) => shortPath(path));
  // The questions have a section of their own.
  const diagnostics = plan.diagnostics.filter(({ code }) => code !== 'import/assumed');
  const labelOf = (meaning: string): string =>
    preview.meanings.find(({ value }) => value === meaning)?.label ?? meaning;
  const columns = {
    title: t`Columns`,
    head: [t`Column`, t`Taken for`, t`First value`],
    rows: preview.columns.map(({ name, meaning, cells }) => [
      name,
      `${labelOf(meaning)} [${meaning}]`,
      cells.find(Boolean) ?? '',
    ]),
  };
  const skipped = [...groupBy(rows.skipped, ({ reason }) => reason)].map(
    ([reason, own]) => `  ${rangesText(own.map(({ row }) => row))}: ${reason}`,
  );
  const sections = (): string[][] => [
    ...[columns, preview.understood, preview.week].map(tableLines),
    [t`Rows: ${rows.read} read, ${rows.used} used, ${rows.skipped.length} skipped.`, ...skipped],
    ...questions.map(questionLines),
    [...wouldWrite.map(path => t`Would write ${path}.`), t`Nothing was written.`],
  ];
  return {
    isFailure: diagnostics.some(isError),
    diagnostics,
    json: { files: [], wouldWrite, preview },
    text: () =>
      sections()
        .filter(lines => lines.length > 0)
        .flatMap((lines, at) => (at > 0 ? ['', ...lines] : lines)),
  };
}

export function questionsJson(questions: Asked[]): object[] {
  return questions.map(question => {
    const { key, text, row, proposed = null, answer = null } = question;
    const choices = question.choices.map(choice => ({
      ...choice,
      flag: flagFor(question, choice.value),
    }));
    return { key, text, row, choices, proposed, answer };
  });
}

function questionLines(question: Asked): string[] {
  const { text, choices, proposed, answer } = question;
  const lines = choices.map(({ value, label }) => {
    const mark =
      value === answer
        ? t`(your answer)`
        : value === proposed && answer === undefined
          ? t`(proposed)`
          : '';
    return `  ${flagFor(question, value)}  ${label === value ? '' : label} ${mark}`;
  });
  const more = lines.length > MOST_CHOICES ? [`  ${t`${lines.length - MOST_CHOICES} more`}`] : [];
  return [text, ...lines.slice(0, MOST_CHOICES), ...more];
}

function tableLines(table?: PreviewTable): string[] {
  if (!table?.rows.length) return [];
  const cut = (cell: string): string =>
    cell.length > WIDEST_CELL ? `${cell.slice(0, WIDEST_CELL - 1)}…` : cell;
  const all = [table.head, ...table.rows].map(cells => cells.map(cut));
  const widths = range(table.head.length).map(column =>
    Math.max(...all.map(cells => cells[column].length)),
  );
  return [
    table.title,
    ...all.map(cells => `  ${cells.map((cell, column) => cell.padEnd(widths[column])).join('  ')}`),
  ];
}
