// A parser that mends each mistake and goes on, so that the tree is always whole and the rest of
// the file keeps working.
import {
  createParser,
  DefaultLexer,
  LangiumParser,
  type AstNode,
  type LangiumCoreServices,
  type LexerResult,
  type Linker,
  type ParseResult,
  type TokenizeOptions,
} from 'langium';
import { maxBy } from '../../model/common/collections.js';
import type { File } from '../generated/ast.js';
import { markShifts } from './after-a-day.js';
import { buildLeanTrees } from './lean-tree.js';
import {
  droppable,
  lineEnd,
  lineStart,
  repairsAt,
  wholeDeclaration,
  type Repair,
  type Token,
} from './repairs.js';
import { shareRepeats, skim } from './skimming.js';

export interface Mistake {
  kind: Repair['kind'] | 'character' | 'encoding';
  offset: number;
  end: number;
  word?: string;
  /** The tokens before it on its line. */
  before: Token[];
  /** The keyword of the block that it is in. */
  block?: string;
}

export interface Recovery {
  mistakes: Mistake[];
  /** What the tree lacks. */
  dropped: Token[];
  /** The tokens that the tree was built from. */
  tokens: Token[];
  /** Some disciplines share their alternatives with earlier ones. */
  isSkimmed?: boolean;
}

const MOST_MISTAKES = 20;
const TOKENS_AHEAD = 12;
const BLOCKS: Record<string, string> = {
  Week: 'week',
  Calendar: 'calendar',
  Turma: 'turma',
  History: 'history',
  Solve: 'solve',
  Rules: 'rules',
  Timetable: 'timetable',
};

export function recoveryOf(result: ParseResult): Recovery {
  return (result as ParseResult & { recovery: Recovery }).recovery;
}

/** Langium parses only text; this lets it be handed tokens. */
export class PahdLexer extends DefaultLexer {
  prepared?: LexerResult;

  override tokenize(text: string, options?: TokenizeOptions): LexerResult {
    if (this.prepared) return this.prepared;
    // A letter lost to a wrong encoding is lost alike everywhere, so the names still match.
    const result = super.tokenize(text.replaceAll('\uFFFD', '_'), options);
    markShifts(result.tokens, this.definition.WORD);
    return result;
  }
}

/**
 * Building a parser takes longer than most files take to read, and its lookahead learns as it goes.
 * So all sets of services share one.
 */
let sharedParser: LangiumParser | undefined;
/** Of the services whose file is being parsed. */
let caller: { linker: Linker; skims: boolean };

export function createPahdParser(services: LangiumCoreServices, skims = false): LangiumParser {
  const parser = (sharedParser ??= buildParser(services));
  const parse: LangiumParser['parse'] = text => {
    caller = { linker: services.references.Linker, skims };
    return parser.parse(text);
  };
  return Object.create(parser, { parse: { value: parse } }) as LangiumParser;
}

/**
 * A parser asks its linker only to build references, which must belong to the caller's services.
 */
const callersLinker: Pick<Linker, 'buildReference' | 'buildMultiReference'> = {
  buildReference: (...args) => caller.linker.buildReference(...args),
  buildMultiReference: (...args) => caller.linker.buildMultiReference(...args),
};

function buildParser(services: LangiumCoreServices): LangiumParser {
  buildLeanTrees();
  const { Grammar, LanguageMetaData, parser, shared } = services;
  const references = { Linker: callersLinker };
  const own = { LanguageMetaData, parser, shared, references } as LangiumCoreServices;
  const built = createParser(Grammar, new PahdParser(own), parser.Lexer.definition);
  built.finalize();
  return built;
}

class PahdParser extends LangiumParser {
  override parse<T extends AstNode = AstNode>(text: string): ParseResult<T> {
    const result = (caller.skims && this.parseSkimmed(text)) || this.parseAndMend(text);
    return result as ParseResult as ParseResult<T>;
  }

  private parseSkimmed(whole: string): ParseResult<File> | undefined {
    const { text, repeats } = skim(whole);
    if (repeats.length === 0) return undefined;
    const result = this.parseAndMend(text);
    const recovery = recoveryOf(result);
    recovery.isSkimmed = true;
    return recovery.mistakes.length === 0 && shareRepeats(result.value, repeats)
      ? result
      : undefined;
  }

  private parseAndMend(text: string): ParseResult<File> {
    const lexed = this.lexer.tokenize(text);
    const recovery = withoutStrays(text, lexed);
    for (let round = 0; ; round++) {
      const { tokens, mistakes } = recovery;
      const result = this.parseTokens(text, tokens, lexed.hidden);
      const [error] = result.parserErrors;
      if (!error) return Object.assign(result, { recovery });
      const at = Number.isNaN(error.token.startOffset)
        ? tokens.length
        : tokens.indexOf(error.token);
      const startBefore = (index: number): number => {
        const starts = [...result.value.imports, ...result.value.declarations]
          .map(node => node.$cstNode?.offset ?? 0)
          .filter(offset => offset <= tokens[index].startOffset);
        return starts.length > 0
          ? tokens.findIndex(token => token.startOffset >= Math.max(...starts))
          : 0;
      };
      const isInADeclaration = error.context.ruleStack.length > 1;
      const first = isInADeclaration ? startBefore(Math.max(0, at - 1)) : at;
      const lastResort = wholeDeclaration(
        tokens,
        first,
        round < MOST_MISTAKES ? at : tokens.length,
      );
      // A block cannot be read without its first line.
      const repairs = [
        ...repairsAt(tokens, at),
        ...(lineStart(tokens, at) <= first ? [lastResort] : []),
      ];
      const repair =
        (round < MOST_MISTAKES &&
          this.bestRepair(
            text,
            tokens,
            repairs,
            startBefore(Math.max(0, lineStart(tokens, at) - 1)),
            at,
          )) ||
        lastResort;

      const { startOffset: offset, image, startLine } = tokens[repair.at];
      const followsFromAnother =
        recovery.dropped.some(token => token.startLine === startLine) ||
        mistakes.some(other => other.before.at(-1)?.startLine === startLine);
      if (!followsFromAnother && round < MOST_MISTAKES) {
        const block = error.context.ruleStack
          .map(name => BLOCKS[name.replace(/\W/g, '')])
          .find(Boolean);
        mistakes.push({
          kind: repair.kind,
          word: repair.word,
          offset,
          end: offset + image.length,
          before: tokens.slice(lineStart(tokens, repair.at), repair.at),
          block,
        });
      }
      if (repair.kind !== 'misspelt')
        recovery.dropped = [...recovery.dropped, ...repair.dropped.map(index => tokens[index])];
      recovery.tokens = this.repaired(tokens, repair);
    }
  }

  /** The one that lets the parser get furthest, if any gets it past the line. */
  private bestRepair(
    text: string,
    tokens: Token[],
    repairs: Repair[],
    from: number,
    at: number,
  ): Repair | undefined {
    const nextLine = lineEnd(tokens, at);
    const horizon = lineEnd(tokens, nextLine);
    const offsetOf = (index: number): number => tokens[index]?.startOffset ?? text.length;
    const [start, end] = [offsetOf(from), offsetOf(horizon + TOKENS_AHEAD)];
    const goal = end < text.length ? offsetOf(horizon) : Infinity;
    const tried: { repair: Repair; reach: number }[] = [];
    for (const repair of repairs) {
      const [error] = this.parseTokens(
        text,
        this.repaired(tokens, repair).filter(
          ({ startOffset }) => start <= startOffset && startOffset < end,
        ),
        [],
      ).parserErrors;
      const reach = !error
        ? Infinity
        : Number.isNaN(error.token.startOffset)
          ? text.length
          : error.token.startOffset;
      if (reach >= goal) return repair;
      tried.push({ repair, reach });
    }
    const best = tried.length > 0 ? maxBy(tried, ({ reach }) => reach) : undefined;
    return best && best.reach >= offsetOf(nextLine) ? best.repair : undefined;
  }

  private repaired(tokens: Token[], { kind, at, dropped, word }: Repair): Token[] {
    const typed = (token: Token, name: string, image = name): Token => {
      const tokenType = this.lexer.definition[name];
      return { ...token, image, tokenType, tokenTypeIdx: tokenType.tokenTypeIdx! };
    };
    const gone = new Set(dropped);
    const mended =
      word === undefined
        ? tokens.filter((_, index) => !gone.has(index))
        : tokens.toSpliced(kind === 'misspelt' ? at : at + 1, gone.size, typed(tokens[at], word));
    const beforeDiscipline = mended.findIndex(
      (token, index) =>
        token.tokenType.name === 'optional' && mended[index + 1]?.image === 'discipline',
    );
    return kind === 'misspelt' && beforeDiscipline >= 0
      ? mended.with(beforeDiscipline, typed(mended[beforeDiscipline], 'OPTIONAL', 'optional'))
      : mended;
  }

  private parseTokens(text: string, tokens: Token[], hidden: Token[]): ParseResult<File> {
    const lexer = this.lexer as PahdLexer;
    lexer.prepared = { tokens, hidden: [...hidden], errors: [] };
    try {
      return super.parse<File>(text);
    } finally {
      lexer.prepared = undefined;
    }
  }
}

/** After a character that the language lacks, its line cannot be trusted. */
function withoutStrays(text: string, { tokens, errors }: LexerResult): Recovery {
  const strays = new Map(errors.toReversed().map(error => [error.line, error]));
  const spoilt = new Set(
    (strays.size > 0 ? tokens : []).flatMap((token, at) =>
      strays.has(token.startLine) && tokens[at - 1]?.startLine !== token.startLine
        ? droppable(tokens, at, lineEnd(tokens, at))
        : [],
    ),
  );
  const mistakes = [...strays.values()]
    .reverse()
    .slice(0, MOST_MISTAKES)
    .map(({ offset, length, line }): Mistake => ({
      kind: 'character',
      offset,
      end: offset + length,
      before: tokens.filter(token => token.startLine === line && token.startOffset < offset),
    }));
  const garbled = text.includes('\uFFFD')
    ? tokens.find(({ startOffset, image }) =>
        text.slice(startOffset, startOffset + image.length).includes('\uFFFD'),
      )
    : undefined;
  if (garbled)
    mistakes.push({
      kind: 'encoding',
      offset: garbled.startOffset,
      end: garbled.startOffset + garbled.image.length,
      before: [],
    });
  return {
    mistakes,
    dropped: tokens.filter((_, at) => spoilt.has(at)),
    tokens: tokens.filter((_, at) => !spoilt.has(at)),
  };
}
