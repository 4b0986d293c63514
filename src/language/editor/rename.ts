import { t } from '@vscode/l10n';
import {
  AstUtils,
  CstUtils,
  GrammarUtils,
  type AstNode,
  type Cancellation,
  type LangiumDocument,
} from 'langium';
import { DefaultRenameProvider } from 'langium/lsp';
import {
  LSPErrorCodes,
  ResponseError,
  TextEdit,
  type Range,
  type RenameParams,
  type TextDocumentPositionParams,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { unique } from '../../model/common/collections.js';
import * as ast from '../generated/ast.js';
import { hasSyntaxErrors } from '../scoping/imports.js';
import { stringLiteral } from '../parsing/lexing.js';
import { kindName, namesOfType, type Named } from '../scoping/scopes.js';
import type { PahdServices } from '../services.js';
import { hoursRange, periodAt, retimed } from './retime.js';

/** Renames names and periods without changing what a semester means. */
export class PahdRenameProvider extends DefaultRenameProvider {
  constructor(private readonly services: PahdServices) {
    super(services);
  }

  override async prepareRename(
    document: LangiumDocument,
    params: TextDocumentPositionParams,
    token?: Cancellation.CancellationToken,
  ): Promise<Range | undefined> {
    const period = periodAt(document, params.position);
    return period ? hoursRange(period) : super.prepareRename(document, params, token);
  }

  override async rename(
    document: LangiumDocument,
    params: RenameParams,
    token?: Cancellation.CancellationToken,
  ): Promise<WorkspaceEdit | undefined> {
    const period = periodAt(document, params.position);
    if (period) {
      const seeing = this.documentsAround(period);
      const outcome = seeing.some(hasSyntaxErrors)
        ? syntaxFirst()
        : retimed(period, params.newName, seeing);
      if (typeof outcome === 'string')
        throw new ResponseError(LSPErrorCodes.RequestFailed, outcome);
      return outcome;
    }
    const leaf = CstUtils.findDeclarationNodeAtOffset(
      document.parseResult.value.$cstNode,
      document.textDocument.offsetAt(params.position),
      this.grammarConfig.nameRegexp,
    );
    const node = leaf && (this.references.findDeclarations(leaf)[0] as Named | undefined);
    if (!node) return undefined;
    const newName = params.newName.trim().normalize('NFC');
    const objection = this.objectionTo(node, newName);
    if (objection) throw new ResponseError(LSPErrorCodes.RequestFailed, objection);
    const edit = await super.rename(document, { ...params, newName }, token);
    edit?.changes?.[AstUtils.getDocument(node).uri.toString()]?.push(
      ...keepingItsLinkToTheTables(node, newName),
    );
    return edit;
  }

  /** Returns the files of every semester and timetable from which `node` is visible. */
  private documentsAround(node: AstNode): LangiumDocument[] {
    const { Semesters, shared } = this.services;
    const views = shared.workspace.LangiumDocuments.all.map(other => Semesters.visibleFrom(other));
    return unique(
      views
        .filter(visible => visible.includes(AstUtils.getDocument(node)))
        .toArray()
        .flat(),
    );
  }

  private objectionTo(node: Named, name: string): string | undefined {
    const { tokens, errors } = this.services.parser.Lexer.tokenize(name);
    const kinds = [tokens[0]?.tokenType, ...(tokens[0]?.tokenType.CATEGORIES ?? [])].map(
      type => type?.name,
    );
    if (
      errors.length > 0 ||
      tokens[0]?.image !== name ||
      !(kinds.includes('WORD') || (kinds.includes('ID') && !ast.isShift(node)))
    ) {
      return t`"${name}" cannot be a name. Use letters, digits and inner hyphens, with no spaces.`;
    }
    const seeing = this.documentsAround(node);
    if (seeing.some(hasSyntaxErrors)) return syntaxFirst();
    const type = ast.isDay(node) || ast.isShift(node) ? 'DayOrShift' : node.$type;
    const others: Named[] = ast.isDiscipline(node)
      ? node.$container.disciplines
      : namesOfType(type, seeing);
    const taken = others.find(other => other !== node && other.name === name);
    return taken && t`There is already a ${kindName(taken.$type)} named "${name}".`;
  }
}

function syntaxFirst(): string {
  return t`Correct the syntax errors first, or some uses of the name could be missed.`;
}

/**
 * Returns edits that keep the old name as a discipline's code or a course's title. Without a code
 * or title, the linked tables are matched by the name, so a rename would break the match.
 */
function keepingItsLinkToTheTables(node: AstNode, newName: string): TextEdit[] {
  const after = (property: string): TextEdit['range']['end'] | undefined =>
    GrammarUtils.findNodeForProperty(node.$cstNode, property)?.range.end;
  if (ast.isDiscipline(node) && node.name !== newName && !node.clauses.some(ast.isCode))
    return [TextEdit.insert(after('title') ?? after('name')!, ` code ${node.name}`)];
  return ast.isCourse(node) && node.name !== newName && node.title === undefined
    ? [TextEdit.insert(after('name')!, ` ${stringLiteral(node.name)}`)]
    : [];
}
