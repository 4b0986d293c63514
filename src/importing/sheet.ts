// The sheet that is imported: the thesis's offer, a timetable, or both at once.
import { t } from '@vscode/l10n';
import { CODE_BESIDE_NAME, isBlank, NAME } from '../history/records/cells.js';
import { optional, type Columns } from '../history/tables/header.js';
import { shape, type Row } from '../history/tables/table.js';
import { DataError, quoted, type DataProblem } from '../history/problem.js';
import { range } from '../model/collections.js';
import { fold } from '../model/wording.js';

export interface SheetRow {
  row: number;
  /** Each text is empty where the sheet does not say. */
  turma: string;
  name: string;
  code: string;
  /** Shift and lessons: "Manhã 2 aulas". */
  kind: string;
  times: string;
  isOptional: boolean;
  sharing: { turma: string; isRequired: boolean }[];
}

const SHARING = range(9).map(index => index + 1);

const COLUMNS: Columns = {
  turma: optional({
    names: [
      ['ofertada_por', 'offered_by'],
      ['turma', 'cohort'],
    ],
  }),
  name: optional(NAME),
  code: optional(CODE_BESIDE_NAME),
  kind: optional({ names: [['tipo_slot', 'slot_type']] }),
  times: optional({
    names: [
      [
        'horario',
        'horarios',
        'codigo_horario',
        'horario_sigaa',
        'descricao_horario',
        'times',
        'time',
        'schedule',
      ],
    ],
  }),
  elective: optional({ names: [['optativa', 'optional', 'elective']] }),
  ...Object.fromEntries(
    SHARING.flatMap(n => [
      [`shared${n}`, optional({ names: [[`compartilha${n}`, `shared${n}`]] })],
      [`required${n}`, optional({ names: [[`disjunto${n}`, `disjunta${n}`, `required${n}`]] })],
    ]),
  ),
};

/** A header names a discipline, and says either what kind it is or when it meets. */
export const SHEET = {
  ...shape(COLUMNS, (_, warn) => {
    const seen = new Map<string, number>();
    return (row): SheetRow | undefined => {
      const record = recordFrom(row);
      const key = fold(JSON.stringify(record));
      if (!seen.has(key)) {
        seen.set(key, row.number);
        return { ...record, row: row.number };
      }
      warn({
        severity: 'warning',
        code: 'import/repeated-row',
        row: row.number,
        message: t`This row repeats row ${seen.get(key)!} and was skipped. If it is a second section, add it to the new file.`,
      });
      return undefined;
    };
  }),
  oneOf: [
    ['name', 'code'],
    ['kind', 'times'],
  ],
};

function recordFrom(row: Row<string>): Omit<SheetRow, 'row'> {
  const text = (role: string): string =>
    isBlank(row.text(role))
      ? ''
      : row
          .text(role)
          .replace(/[\s\p{Cc}]+/gu, ' ')
          .normalize('NFC');
  if (text('name') === '' && text('code') === '')
    throw new DataError(
      'data/empty-cell',
      t`This row names no discipline. Fill it in, or delete the row.`,
    );
  return {
    turma: text('turma'),
    name: text('name'),
    code: text('code'),
    kind: text('kind'),
    times: text('times'),
    isOptional: isYes(text('elective')),
    sharing: SHARING.filter(n => text(`shared${n}`) !== '').map(n => ({
      turma: text(`shared${n}`),
      isRequired: isYes(text(`required${n}`)),
    })),
  };
}

function isYes(cell: string): boolean {
  if (/^(1([.,]0+)?|sim|s|x|yes|y|true|verdadeiro)$/.test(fold(cell))) return true;
  if (/^(|0([.,]0+)?|nao|n|no|false|falso)$/.test(fold(cell))) return false;
  throw new DataError('import/yes-or-no', t`${quoted(cell)} is neither yes nor no. Write 1 or 0.`);
}

/** Calls `read` on each row, and turns what it throws into problems of that row. */
export function eachRow(rows: SheetRow[], read: (row: SheetRow) => void): DataProblem[] {
  return rows.flatMap(row => {
    try {
      read(row);
      return [];
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      return [error.toProblem(row.row)];
    }
  });
}
