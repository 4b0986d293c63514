import {
  CstUtils,
  GrammarAST,
  type CstNode,
  type LangiumDocument,
  type LeafCstNode,
} from 'langium';

/** By its place in the grammar, since any keyword may also be a name. */
export function isKeyword(leaf: LeafCstNode): boolean {
  return (
    GrammarAST.isKeyword(leaf.grammarSource) ||
    (leaf.tokenType.name === 'OPTIONAL' &&
      GrammarAST.isRuleCall(leaf.grammarSource) &&
      leaf.grammarSource.rule.$refText === 'OPTIONAL')
  );
}

/** Comments included. */
export function leavesOf(document: LangiumDocument): LeafCstNode[] {
  return CstUtils.flattenCst(document.parseResult.value.$cstNode!).toArray();
}

export function overlaps(
  { range: { start, end } }: CstNode,
  lines: { start: { line: number }; end: { line: number } },
): boolean {
  return start.line <= lines.end.line && lines.start.line <= end.line;
}
