// Renaming a period changes its hours, and every time in the text that refers to the period.
import { t } from '@vscode/l10n';
import { AstUtils, CstUtils, GrammarUtils, type AstNode, type LangiumDocument } from 'langium';
import { TextEdit, type Position, type Range, type WorkspaceEdit } from 'vscode-languageserver';
import { clockText } from '../../model/time/week.js';
import * as ast from '../generated/ast.js';
import { fileOf, nodesOf } from '../scoping/imports.js';
import { minutesOf } from '../parsing/lexing.js';

type Edge = 'start' | 'end';
const EDGES: Edge[] = ['start', 'end'];

export function periodAt(document: LangiumDocument, position: Position): ast.Period | undefined {
  const offset = document.textDocument.offsetAt(position);
  const root = document.parseResult.value.$cstNode!;
  // The cursor may be just after the period.
  return [offset, offset - 1]
    .map(at => CstUtils.findLeafNodeAtOffset(root, at)?.astNode)
    .find(ast.isPeriod);
}

function rangeOf(node: AstNode, edge: Edge): Range {
  return GrammarUtils.findNodeForProperty(node.$cstNode, edge)!.range;
}

export function hoursRange(period: ast.Period): Range {
  return { start: rangeOf(period, 'start').start, end: rangeOf(period, 'end').end };
}

/**
 * Returns the edit that gives a period the hours in `text`, or a message that says why it cannot.
 * `documents` are all the files from which the week is visible.
 */
export function retimed(
  period: ast.Period,
  text: string,
  documents: LangiumDocument[],
): WorkspaceEdit | string {
  const [, from = '', to = ''] = /^(\d\d?[:h]\d\d)\s*-\s*(\d\d?[:h]\d\d)$/.exec(text.trim()) ?? [];
  const next = { start: minutesOf(from), end: minutesOf(to) };
  if (next.start === undefined || next.end === undefined || next.start >= next.end)
    return t`Write the period's start, then a later end, as in 07:30-08:20.`;
  // Periods may overlap here, since users correct them one at a time. But no two may share a start
  // or an end, or a time would be ambiguous.
  const twin = period.$container.$container.shifts
    .flatMap(shift => shift.periods)
    .find(other => other !== period && EDGES.some(edge => minutesOf(other[edge]) === next[edge]));
  if (twin) return t`${twin.start}-${twin.end} starts or ends then too. Change that period first.`;

  const week = period.$container.$container;
  const isOfThisWeek = (node: AstNode): node is ast.TimeReference | ast.When => {
    const day = ast.isTimeReference(node)
      ? node.day.ref
      : ast.isWhen(node)
        ? node.whole.ref
        : undefined;
    return day !== undefined && AstUtils.getContainerOfType(day, ast.isWeek) === week;
  };
  const changes = documents.map(document => {
    const nodes = nodesOf(fileOf(document)).filter(
      (node): node is ast.Period | ast.TimeReference | ast.When =>
        node === period || isOfThisWeek(node),
    );
    const edits = nodes.flatMap(node =>
      EDGES.filter(edge => node[edge] && minutesOf(node[edge]) === minutesOf(period[edge])).map(
        edge => TextEdit.replace(rangeOf(node, edge), clockText(next[edge]!)),
      ),
    );
    return [document.uri.toString(), edits] as const;
  });
  return { changes: Object.fromEntries(changes.filter(([, edits]) => edits.length > 0)) };
}
