// Completions that the grammar cannot supply: meeting patterns, codes, paths and hours.
import { t } from '@vscode/l10n';
import { UriUtils } from 'langium';
import { CompletionItemKind } from 'vscode-languageserver';
import { otherOf, Places } from '../../model/checking/places.js';
import { unique } from '../../model/common/collections.js';
import { TABLE_NAME } from '../../model/common/table-names.js';
import { fold, listOf } from '../../model/common/wording.js';
import { costText } from '../../model/costs/costs.js';
import type { Timetable } from '../../model/semester.js';
import { lessonNames, placeText } from '../../model/time/lessons.js';
import { LIMIT_KINDS, limitLine } from '../../model/time/limit-kinds.js';
import { clockText, slotFilledBy } from '../../model/time/week.js';
import { listBeside } from '../workspace/file-system.js';
import * as ast from '../generated/ast.js';
import { entriesOf, placementFrom } from '../lowering/timetable.js';
import { codeLiteral } from '../parsing/lexing.js';
import { LIMITS } from '../keywords/rule-keywords.js';
import type { SemesterView } from '../workspace/semesters.js';
import type { PahdServices } from '../services.js';
import { savedPathOf } from '../timetables/file-names.js';
import { timeZones } from '../validation/checks/calendar.js';
import type { Cursor } from './cursor.js';
import { costsAround, timetableIn } from './insight.js';

export interface Suggestion {
  label: string;
  kind: CompletionItemKind;
  /** Shown beside the label. If `isSearched` is set, the typed text is matched against it too. */
  description?: string;
  isSearched?: boolean;
  /** Other words by which the user can find this suggestion. */
  alias?: string;
  documentation?: string;
  snippet?: string;
  /** The offset where the replaced text starts. By default, the start of the word being typed. */
  start?: number;
  /** Whether accepting the suggestion opens the completion list again. */
  leadsOn?: boolean;
}

const MOST_PLACES = 60;
const EXTENSIONS: Record<string, RegExp | undefined> = {
  import: /\.pahd$/,
  near: /\.pahd$/,
  habits: /\.pahd$/,
  costs: /\.json$/,
};
const BEFORE_A_PATH =
  /\b(import|near|habits|costs|demand|curriculum|enrolments|approvals|students|prerequisites|equivalences|disciplines|classes)\s*(["\u201C][^]*,\s*)?$/;

/**
 * Suggests the legal meeting patterns of the discipline whose `at` is being typed, cheapest first.
 * Returns undefined if that discipline is unknown or has no legal pattern.
 */
export function places(
  { Semesters, shared }: PahdServices,
  cursor: Cursor,
): Suggestion[] | undefined {
  const { document, owner, block } = cursor;
  const view = ast.isDiscipline(owner)
    ? Semesters.unfixing(document, owner)
    : Semesters.widestView(document);
  const id = /(\S+?)\s*\.\s*(\S+)\s+at\s+$/.exec(cursor.lead)?.slice(1).join('.').normalize('NFC');
  const discipline = owner
    ? view.lowered?.disciplineOf.get(owner)
    : view.lowered?.semester.disciplines.find(candidate => candidate.id === id);
  if (!discipline || discipline.lessons === 0) return undefined;
  const { semester } = view.lowered!;
  // In a semester's file, costs are measured against the saved timetable, although a solve may
  // still move that timetable's disciplines.
  const node = ast.isTimetable(block)
    ? block
    : timetableIn(
        shared.workspace.LangiumDocuments.getDocument(
          view.root.uri.with({ path: savedPathOf(view.root.uri.path) }),
        ),
      );
  const placed = node && placementFrom(semester, node).timetable;
  const timetable: Timetable = semester.disciplines.map(({ index, fixed }) =>
    node === block && placed![index].length > 0 ? placed![index] : (fixed ?? placed?.[index] ?? []),
  );
  const all = new Places(semester, costsAround(view, [discipline]).pairs);
  const legal =
    node === block
      ? all.bestOf(discipline, timetable)
      : all
          .of(discipline, timetable)
          .filter(({ conflicts }) =>
            conflicts.every(conflict => !otherOf(conflict, discipline).fixed),
          );
  if (legal.length === 0) return undefined;
  return legal
    .sort(
      (a, b) =>
        Number(a.isOverflow) - Number(b.isOverflow) ||
        Math.sign(a.conflicts.length) - Math.sign(b.conflicts.length),
    )
    .slice(0, MOST_PLACES)
    .map(({ times, cost, conflicts }) => ({
      label: placeText(semester.week, discipline, times),
      kind: CompletionItemKind.Constant,
      description: [
        conflicts.length > 0
          ? t`moves ${listOf(
              conflicts.map(conflict => otherOf(conflict, discipline).id),
              'and',
              2,
            )}`
          : costText(cost, all.hasEstimates(discipline)),
        ...(slotFilledBy(semester.week, times)
          ? [lessonNames(semester.week, discipline, times)]
          : []),
      ].join(' · '),
    }));
}

export function codes({ linked }: SemesterView): Suggestion[] {
  return [...(linked?.codes?.().values() ?? [])].map(({ code, name }) => ({
    label: codeLiteral(code),
    kind: CompletionItemKind.Value,
    description: name,
    isSearched: true,
  }));
}

export function hours({ lowered }: SemesterView, edge: 'start' | 'end' = 'start'): Suggestion[] {
  return (lowered?.semester.week.periods ?? []).map(period => ({
    label: clockText(period[edge]),
    kind: CompletionItemKind.Value,
  }));
}

export function roomKinds({ lowered }: SemesterView): Suggestion[] {
  return unique((lowered?.semester.rooms ?? []).flatMap(({ kind }) => kind ?? [])).map(label => ({
    label,
    kind: CompletionItemKind.Value,
  }));
}

export function buildings({ lowered }: SemesterView): Suggestion[] {
  const names = unique((lowered?.semester.rooms ?? []).flatMap(({ building }) => building ?? []));
  return names.map(name => ({
    label: /^\p{L}[\p{L}\d]*$/u.test(name) ? name : codeLiteral(name),
    kind: CompletionItemKind.Value,
  }));
}

/** Suggests each kind of limit as a whole line, which its Portuguese words also find. */
export function limits(): Suggestion[] {
  return LIMIT_KINDS.map(kind => {
    const { usual, sentence, portuguese } = LIMITS[kind];
    return {
      label: limitLine(kind, usual),
      kind: CompletionItemKind.Snippet,
      alias: portuguese,
      documentation: sentence(),
      snippet: limitLine(kind, usual).replace(/\d+/, '${1:$&}'),
    };
  });
}

/** Suggests the disciplines that a timetable does not place yet. */
export function missingEntries({ lowered }: SemesterView, node: ast.Timetable): Suggestion[] {
  const placed = lowered && entriesOf(lowered.semester, node);
  return (lowered?.semester.disciplines ?? [])
    .filter(discipline => discipline.lessons > 0 && !placed!.has(discipline))
    .map(({ id, title }) => ({
      label: id,
      kind: CompletionItemKind.Method,
      description: title,
      isSearched: true,
      snippet: `${id} at `,
      leadsOn: true,
    }));
}

/** Suggests files and folders, one level at a time. Returns undefined where no path is expected. */
export function paths({ document, line, start, offset, within }: Cursor): Suggestion[] | undefined {
  const keyword = BEFORE_A_PATH.exec(line)?.[1];
  if (!keyword) return undefined;
  const typed = within === 'text' ? document.textDocument.getText().slice(start + 1, offset) : '';
  const { folder, entries } = listBeside(document, typed);
  const isWanted = (name: string): boolean =>
    (EXTENSIONS[keyword] ?? TABLE_NAME).test(name) &&
    folder + name !== UriUtils.basename(document.uri);
  return entries
    .filter(
      entry =>
        !/^(\.|node_modules$)/.test(entry.name) && (entry.isDirectory || isWanted(entry.name)),
    )
    .map(entry => {
      const label = entry.isDirectory ? `${entry.name}/` : entry.name;
      const kind = entry.isDirectory ? CompletionItemKind.Folder : CompletionItemKind.File;
      const quoted = `"${label.replace(/[$}\\]/g, '\\$&')}${entry.isDirectory ? '$0' : ''}"`;
      return {
        label,
        kind,
        leadsOn: entry.isDirectory,
        ...(within === 'text' ? { start: start + 1 + folder.length } : { snippet: quoted }),
      };
    });
}

/** Suggests time zones after `zone`, and nothing elsewhere. A zone is also found by its city. */
export function zones({ line, start, within }: Cursor): Suggestion[] {
  if (!/\bzone\s*$/.test(line)) return [];
  return timeZones().map(label => ({
    label,
    kind: CompletionItemKind.Value,
    alias: fold(label).replace(/^.*\//, ''),
    ...(within === 'text' ? { start: start + 1 } : { snippet: `"${label}"` }),
  }));
}
