import {
  CstUtils,
  GrammarAST,
  type CstNode,
  type LangiumDocument,
  type LeafCstNode,
} from 'langium';

/** Whether a token is used as a keyword. The grammar decides, since any keyword may be a name. */
export function isKeyword(leaf: LeafCstNode): boolean {
  return (
    GrammarAST.isKeyword(leaf.grammarSource) ||
    (leaf.tokenType.name === 'OPTIONAL' &&
      GrammarAST.isRuleCall(leaf.grammarSource) &&
      leaf.grammarSource.rule.$refText === 'OPTIONAL')
  );
}

/** Returns all the tokens of a file, including comments. */
export function leavesOf(document: LangiumDocument): LeafCstNode[] {
  return CstUtils.flattenCst(document.parseResult.value.$cstNode!).toArray();
}

export function overlaps(
  { range: { start, end } }: CstNode,
  lines: { start: { line: number }; end: { line: number } },
): boolean {
  return start.line <= lines.end.line && lines.start.line <= end.line;
}
