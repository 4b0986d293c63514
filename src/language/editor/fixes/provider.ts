import { CstUtils, type LangiumDocument } from 'langium';
import type { CodeActionProvider } from 'langium/lsp';
import { CodeActionKind, type CodeAction, type CodeActionParams } from 'vscode-languageserver';
import { groupBy } from '../../../model/common/collections.js';
import type { PahdServices } from '../../services.js';
import type { Fixer } from './fix.js';
import * as names from './names.js';
import * as offer from './offer.js';
import * as timetable from './timetable.js';

/** Quick fixes by the diagnostic's code, or else by the code's area (the part before the slash). */
const FIXERS: Record<string, Fixer | undefined> = {
  syntax: names.mendSyntax,
  'name/unknown': names.resolveName,
  'file/missing': names.correctPath,
  'course/no-shift': offer.giveShift,
  'turma/overfull': offer.makeRoom,
  'discipline/fixed-lessons': offer.matchLessons,
  'history/unmentioned-code': offer.correctCode,
  rule: timetable.moveEntry,
  'timetable/lessons': timetable.moveEntry,
  'time/not-in-week': timetable.moveEntry,
  'timetable/missing': timetable.addMissingEntries,
  'timetable/duplicate': timetable.removeEntry,
};

export class PahdFixProvider implements CodeActionProvider {
  constructor(private readonly services: PahdServices) {}

  getCodeActions(document: LangiumDocument, { context }: CodeActionParams): CodeAction[] {
    // Diagnostics with the same code and range, such as those for missing disciplines, share fixes.
    return [
      ...groupBy(context.diagnostics, ({ code, range }) => JSON.stringify([code, range])).values(),
    ].flatMap(diagnostics => {
      const [diagnostic, root] = [diagnostics[0], document.parseResult.value];
      const fixer =
        FIXERS[String(diagnostic.code)] ?? FIXERS[String(diagnostic.code).split('/')[0]];
      const node =
        CstUtils.findLeafNodeAtOffset(
          root.$cstNode!,
          document.textDocument.offsetAt(diagnostic.range.start),
        )?.astNode ?? root;
      const fixes =
        fixer?.({
          services: this.services,
          document,
          diagnostic,
          node,
          view: this.services.Semesters.viewFrom(document),
        }) ?? [];
      return fixes.map(({ title, edits, document: target = document }, rank) => ({
        title,
        kind: CodeActionKind.QuickFix,
        diagnostics,
        isPreferred: rank === 0,
        edit: { changes: { [target.uri.toString()]: edits } },
      }));
    });
  }
}
