// The outline, symbols, links, lenses and colours.
import { t } from '@vscode/l10n';
import {
  AstUtils,
  DefaultScopeComputation,
  GrammarUtils,
  MultiMap,
  type AstNode,
  type AstNodeDescription,
  type LocalSymbols,
} from 'langium';
import {
  AbstractSemanticTokenProvider,
  type CodeLensProvider,
  type DocumentLinkProvider,
  type DocumentSymbolProvider,
  type NodeKindProvider,
  type SemanticTokenAcceptor,
} from 'langium/lsp';
import {
  CompletionItemKind,
  SymbolKind,
  type CodeLens,
  type DocumentLink,
  type DocumentSymbol,
} from 'vscode-languageserver';
import { isFile, resolvePath } from '../workspace/file-system.js';
import * as ast from '../generated/ast.js';
import { fileOf, nodesOf } from '../scoping/imports.js';
import type { Named } from '../scoping/scopes.js';

const KINDS: Record<string, [SymbolKind, CompletionItemKind, colour: string] | undefined> = {
  Day: [SymbolKind.EnumMember, CompletionItemKind.EnumMember, 'enumMember'],
  Shift: [SymbolKind.Enum, CompletionItemKind.Enum, 'enumMember'],
  Slot: [SymbolKind.Constant, CompletionItemKind.Constant, 'enumMember'],
  Course: [SymbolKind.Namespace, CompletionItemKind.Module, 'namespace'],
  Turma: [SymbolKind.Class, CompletionItemKind.Class, 'class'],
  Discipline: [SymbolKind.Method, CompletionItemKind.Method, 'function'],
  Teacher: [SymbolKind.Variable, CompletionItemKind.Variable, 'variable'],
  Room: [SymbolKind.Field, CompletionItemKind.Field, 'property'],
};

const typeOf = (node: AstNode | AstNodeDescription): string =>
  '$type' in node ? node.$type : node.type;
export const isNamed = (node: AstNode): node is Named => 'name' in node;

export const nodeKinds: NodeKindProvider = {
  getSymbolKind: node => KINDS[typeOf(node)]?.[0] ?? SymbolKind.Object,
  getCompletionItemKind: node => KINDS[typeOf(node)]?.[1] ?? CompletionItemKind.Reference,
};

export const outline: DocumentSymbolProvider = {
  getSymbols(document) {
    const symbolsIn = (parent: AstNode): DocumentSymbol[] =>
      AstUtils.streamContents(parent)
        .toArray()
        .sort((a, b) => a.$cstNode!.offset - b.$cstNode!.offset)
        .flatMap(node => {
          const block =
            ast.isWeek(node) || ast.isCalendar(node) || ast.isHistory(node) || ast.isSolve(node)
              ? node.$type.toLowerCase()
              : undefined;
          const word = ast.isEntry(node)
            ? node.target.$cstNode
            : block
              ? GrammarUtils.findNodeForKeyword(node.$cstNode, block)
              : isNamed(node)
                ? GrammarUtils.findNodeForProperty(node.$cstNode, 'name')
                : undefined;
          const detail = ast.isEntry(node)
            ? node.at.$cstNode!.text
            : (node as { title?: string }).title;
          return word
            ? [
                {
                  name: word.text,
                  detail,
                  kind: nodeKinds.getSymbolKind(node),
                  range: node.$cstNode!.range,
                  selectionRange: word.range,
                  children: symbolsIn(node),
                },
              ]
            : [];
        });
    return symbolsIn(fileOf(document));
  },
};

/** Collects no local symbols, because names are resolved through imports. */
export class NoLocalSymbols extends DefaultScopeComputation {
  override collectLocalSymbols(): Promise<LocalSymbols> {
    return Promise.resolve(new MultiMap<AstNode, AstNodeDescription>());
  }
}

export const links: DocumentLinkProvider = {
  getDocumentLinks: document =>
    nodesOf(fileOf(document)).flatMap((node): DocumentLink[] => {
      const target =
        ast.isImport(node) || ast.isLink(node) || ast.isNear(node) || ast.isHabits(node)
          ? resolvePath(document, node.path)
          : undefined;
      return target && isFile(target)
        ? [
            {
              range: GrammarUtils.findNodeForProperty(node.$cstNode, 'path')!.range,
              target: target.toString(),
            },
          ]
        : [];
    }),
};

export const lenses: CodeLensProvider = {
  provideCodeLens(document): CodeLens[] {
    const { declarations } = fileOf(document);
    const node =
      declarations.find(ast.isTimetable) ??
      declarations.find(ast.isSemesterName) ??
      declarations.find(ast.isTurma);
    const commands = {
      'pahd.solve': `$(play) ${t`Solve timetable`}`,
      'pahd.showTimetable': `$(calendar) ${t`Show timetable`}`,
    };
    return node
      ? Object.entries(commands).map(([command, title]) => ({
          range: node.$cstNode!.range,
          command: { command, title, arguments: [document.uri.toString()] },
        }))
      : [];
  },
};

/** Colours each name by the type of thing it names, even if the name is spelt like a keyword. */
export class PahdColours extends AbstractSemanticTokenProvider {
  protected override highlightElement(node: AstNode, accept: SemanticTokenAcceptor): void {
    const type = KINDS[node.$type]?.[2];
    if (type) accept({ node: node as Named, property: 'name', type, modifier: 'declaration' });
    for (const { reference } of AstUtils.streamReferences(node)) {
      const named = 'ref' in reference ? KINDS[reference.ref?.$type ?? '']?.[2] : undefined;
      if (named && reference.$refNode) accept({ cst: reference.$refNode, type: named });
    }
  }
}
