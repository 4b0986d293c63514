// The same concrete syntax tree as Langium's, with less to allocate. A semester that lists each
// class's times can have a hundred thousand tokens.
import { CstNodeBuilder, CstUtils, LeafCstNodeImpl } from 'langium';
import type { Range } from 'vscode-languageserver';
import type { Token } from './repairs.js';

class LeanLeaf extends LeafCstNodeImpl {
  constructor(private readonly token: Token) {
    super(token.startOffset, token.image.length, undefined as never, token.tokenType);
  }

  /** Computed on demand, since few tokens are ever asked for their range. */
  override get range(): Range {
    return CstUtils.tokenToRange(this.token);
  }
}

/**
 * Replaces two public methods of Langium's tree builder, since its parser takes no other builder.
 * Without this, a whole university takes 5 to 10% more time and memory to load.
 */
export function buildLeanTrees(): void {
  const builder = CstNodeBuilder.prototype;
  const usual = Object.create(null, Object.getOwnPropertyDescriptors(builder)) as CstNodeBuilder;

  builder.buildLeafNode = function (token, feature) {
    if (!feature) return usual.buildLeafNode.call(this, token);
    const { current } = this;
    const leaf = new LeanLeaf(token);
    leaf.grammarSource = feature;
    leaf.root = current.root;
    leaf.container = current;
    // The list's own `push` is slow, and only sets the container.
    current.content[current.content.length] = leaf;
    return leaf;
  };

  // Langium calls this for every token, and searches for a place even with nothing to put there.
  builder.addHiddenNodes = function (tokens) {
    if (tokens.length > 0) usual.addHiddenNodes.call(this, tokens);
  };
}
