import { CstUtils, type GrammarAST, type LangiumDocument } from 'langium';
import { DefaultCompletionProvider, DefaultFuzzyMatcher, type CompletionAcceptor, type CompletionContext, type NextFeature } from 'langium/lsp';
import type { Position } from 'vscode-languageserver';
import { fold } from '../model/wording.js';

const WORD_CHARACTER = /[\p{L}\p{M}\p{N}_-]/u;
const COMMENTS_AND_TEXT = /\/\/[^\n]*|\/\*[^]*?(?:\*\/|$)|["\u201C](?:\\.|[^"\u201D\\\n])*["\u201D]?/g;

export class PahdCompletionProvider extends DefaultCompletionProvider {
  override readonly completionOptions = { triggerCharacters: ['.'] };

  /** One context: the word being typed, even if it is not yet a name, as `CC-` is not. */
  protected override* buildContexts(document: LangiumDocument, position: Position): IterableIterator<CompletionContext> {
    const { textDocument, parseResult: { value: root } } = document;
    const [text, offset] = [textDocument.getText(), textDocument.offsetAt(position)];
    if (isInCommentOrText(text, offset)) return;
    let tokenOffset = offset;
    while (tokenOffset > 0 && WORD_CHARACTER.test(text[tokenOffset - 1])) tokenOffset--;
    const node = (root.$cstNode && CstUtils.findLeafNodeBeforeOffset(root.$cstNode, Math.max(0, tokenOffset - 1))?.astNode) ?? root;
    // The lexer only knows this `optional` once `discipline` follows, so the grammar cannot be asked about it.
    const optional = /\soptional\s+$/.exec(text.slice(Math.max(0, tokenOffset - 80), tokenOffset));
    const afterOptional = optional ? this.findFeaturesAt(textDocument, tokenOffset - optional[0].length).filter(isDisciplineKeyword) : [];
    const features = this.findFeaturesAt(textDocument, tokenOffset);
    const beforeDiscipline = optional ? [] : features.filter(isDisciplineKeyword).map(next => ({ ...next, feature: { ...next.feature, value: 'optional' } }));
    yield { document, textDocument, offset, position, node, tokenOffset, tokenEndOffset: offset, features: [...features, ...afterOptional, ...beforeDiscipline] };
  }

  /** The editor filters again by itself, and knows nothing of accents. */
  protected override fillCompletionItem(context: CompletionContext, item: Parameters<CompletionAcceptor>[1]): ReturnType<DefaultCompletionProvider['fillCompletionItem']> {
    const filled = super.fillCompletionItem(context, item);
    const typed = context.textDocument.getText().slice(context.tokenOffset, context.offset);
    return filled && { ...filled, filterText: fold(typed) === typed.toLowerCase() ? fold(filled.label) : filled.label };
  }
}

function isDisciplineKeyword({ feature }: NextFeature): boolean {
  return (feature as GrammarAST.Keyword).value === 'discipline';
}

function isInCommentOrText(text: string, offset: number): boolean {
  // With one more character, a comment or text that is still open reaches past the cursor.
  const last = [...`${text.slice(0, offset)} `.matchAll(COMMENTS_AND_TEXT)].at(-1);
  return last !== undefined && last.index + last[0].length > offset;
}

/** `manha` finds `Manhã`. */
export class PahdFuzzyMatcher extends DefaultFuzzyMatcher {
  override match(query: string, text: string): boolean {
    return super.match(fold(query), text.normalize('NFD').replace(/\p{M}/gu, ''));
  }
}
