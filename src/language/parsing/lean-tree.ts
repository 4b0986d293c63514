// The same concrete tree as Langium's, with less to allocate: a semester that lists its places has a hundred thousand words.
import {
  CstNodeBuilder,
  CstUtils,
  LeafCstNodeImpl,
  type GrammarAST,
  type LeafCstNode,
} from 'langium';
import type { Range } from 'vscode-languageserver';
import type { Token } from './repairs.js';

class LeanLeaf extends LeafCstNodeImpl {
  constructor(private readonly token: Token) {
    super(token.startOffset, token.image.length, undefined as never, token.tokenType);
  }

  /** Few words are ever asked for theirs. */
  override get range(): Range {
    return CstUtils.tokenToRange(this.token);
  }
}

export class LeanTreeBuilder extends CstNodeBuilder {
  override buildLeafNode(token: Token, feature?: GrammarAST.AbstractElement): LeafCstNode {
    if (!feature) return super.buildLeafNode(token);
    const { current } = this;
    const leaf = new LeanLeaf(token);
    leaf.grammarSource = feature;
    leaf.root = current.root;
    leaf.container = current;
    // The list's own `push` is slow, and only sets the container.
    current.content[current.content.length] = leaf;
    return leaf;
  }

  /** It is called for every word, and Langium searches for a place even when there is nothing to put there. */
  override addHiddenNodes(tokens: Token[]): void {
    if (tokens.length > 0) super.addHiddenNodes(tokens);
  }
}
