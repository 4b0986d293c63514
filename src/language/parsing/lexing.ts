import {
  AstUtils,
  DefaultTokenBuilder,
  DefaultValueConverter,
  GrammarAST,
  isTokenTypeArray,
  type CstNode,
  type Grammar,
  type TokenBuilderOptions,
  type ValueType,
} from 'langium';
import { mayEndAList } from './after-a-day.js';

/** Makes every keyword acceptable wherever a name is expected. */
export class PahdTokenBuilder extends DefaultTokenBuilder {
  override buildTokens(
    grammar: Grammar,
    options?: TokenBuilderOptions,
  ): ReturnType<DefaultTokenBuilder['buildTokens']> {
    const tokens = super.buildTokens(grammar, options);
    if (!isTokenTypeArray(tokens)) return tokens;
    const [name, word, optional, inRoom] = ['ID', 'WORD', 'OPTIONAL', 'in'].map(wanted =>
      tokens.find(token => token.name === wanted)!,
    );
    for (const keyword of tokens.filter(token => /^[a-z]+$/.test(token.name)))
      keyword.CATEGORIES = [mayEndAList(keyword.name) ? name : word];
    word.CATEGORIES = optional.CATEGORIES = [name];
    // Before a dot, `in` is not the keyword but the turma of a timetable's next line.
    inRoom.PATTERN = /in(?!\s*\.)/;
    return [optional, ...tokens.filter(token => token !== optional)];
  }
}

export class PahdValueConverter extends DefaultValueConverter {
  protected override runConverter(
    rule: GrammarAST.AbstractRule,
    input: string,
    cstNode: CstNode,
  ): ValueType {
    if (rule.name === 'ID' || rule.name === 'WORD') return input.normalize('NFC');
    if (rule.name === 'STRING') return textOf(input.slice(1, -1), cstNode);
    return super.runConverter(rule, input, cstNode);
  }
}

/** Matches a network path as Windows shows it: `\\server\share`, with no backslash escaped. */
const UNESCAPED_SHARE = /^\\\\[^\\]+(\\[^\\]+)+\\?$/;

/**
 * Unescapes a string. Only \" and \\ are escapes, so that "data\notas.csv" means what a Windows
 * user expects.
 */
function textOf(written: string, { grammarSource }: CstNode): string {
  const assignment = AstUtils.getContainerOfType(grammarSource, GrammarAST.isAssignment);
  if (assignment?.feature === 'path' && UNESCAPED_SHARE.test(written)) return written;
  return written.replace(/\\(["\\])/g, '$1');
}

export function stringLiteral(text: string): string {
  return `"${text.replace(/[\r\n]+/g, ' ').replace(/["\\]/g, '\\$&')}"`;
}

/** Returns the value of a NUMBER token, which may have a decimal comma. */
export function numberOf(text: string): number {
  return Number(text.replace(',', '.'));
}

/** Returns the values in a list of NUMBER tokens, reading the token "2,1" as two numbers. */
export function numbersOf(texts: string[]): number[] {
  return texts.flatMap(text => text.split(',')).map(Number);
}

/** Returns a CLOCK token as minutes since midnight, or undefined if it is not a time of day. */
export function minutesOf(text: string): number | undefined {
  // A large file has tens of thousands of these tokens, so a regular expression would be too slow.
  const hours = parseInt(text);
  const minutes = Number(text.slice(-2));
  return minutes < 60 && hours * 60 + minutes <= 24 * 60 ? hours * 60 + minutes : undefined;
}

/** Returns a code as source text, without quotes if it would be read back unchanged. */
export function codeLiteral(code: string): string {
  return /^[A-Z][A-Z\d]*$/.test(code) ? code : stringLiteral(code);
}
