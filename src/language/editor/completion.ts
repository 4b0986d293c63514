import { AstUtils, GrammarAST, type AstNode, type LangiumDocument } from 'langium';
import { DefaultCompletionProvider, DefaultFuzzyMatcher, type NextFeature } from 'langium/lsp';
import {
  CompletionItemKind,
  InsertTextFormat,
  type CompletionItem,
  type CompletionList,
  type CompletionParams,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { fold } from '../../model/common/wording.js';
import { timeNames } from '../../model/time/week.js';
import * as ast from '../generated/ast.js';
import { fileOf } from '../scoping/imports.js';
import { helpFor, LEADING_ON, PHRASES } from '../keywords/keywords.js';
import { minutesOf } from '../parsing/lexing.js';
import { GLOBAL_NAMES, namesOfType, type Named } from '../scoping/scopes.js';
import type { PahdServices } from '../services.js';
import { isOnceASemester, keywordOf, LIST_CLAUSES } from '../validation/duplicates.js';
import { cursorAt, type Cursor } from './cursor.js';
import { keywordMarkdown } from './hover.js';
import { BLOCK_SNIPPETS, DECLARATION_SNIPPETS } from './snippets.js';
import * as suggest from './suggestions.js';
import type { Suggestion } from './suggestions.js';

const PLACE_RULES = ['Place', 'FixedPlace'];
const MOST_ITEMS = 300;

function keywordsIn(features: NextFeature[]): string[] {
  return features.flatMap(({ feature }) =>
    GrammarAST.isKeyword(feature) && helpFor(feature.value) ? [feature.value] : [],
  );
}

/**
 * Completes code. The grammar says which kinds of word may come next, and the semester says which
 * of those words make sense.
 */
export class PahdCompletionProvider extends DefaultCompletionProvider {
  override readonly completionOptions = { triggerCharacters: ['.', '"', '/'] };

  constructor(private readonly services: PahdServices) {
    super(services);
  }

  override getCompletion(
    document: LangiumDocument,
    { position }: CompletionParams,
  ): Promise<CompletionList> {
    const cursor = cursorAt(document, position);
    const suggestions =
      cursor.within === 'comment'
        ? []
        : cursor.within === 'text'
          ? (suggest.paths(cursor) ?? suggest.zones(cursor))
          : this.suggestionsAt(cursor);
    const distinct = [
      ...new Map(
        suggestions.toReversed().map(suggestion => [suggestion.label, suggestion]),
      ).values(),
    ].reverse();
    const items = distinct.flatMap(
      (suggestion, rank) => this.itemFor(suggestion, rank, cursor) ?? [],
    );
    // The list is marked incomplete so that the editor asks again with each letter, because the
    // editor's own filter does not ignore accents.
    return Promise.resolve({ isIncomplete: true, items: items.slice(0, MOST_ITEMS) });
  }

  private suggestionsAt(cursor: Cursor): Suggestion[] {
    const { lead, block, document } = cursor;
    const typed = document.textDocument.getText().slice(cursor.start, cursor.offset);
    const [rangeStart] = /^\d\d?[:h]\d\d-/.exec(typed) ?? [];
    if (rangeStart) {
      const ends = suggest.hours(this.services.Semesters.widestView(document), 'end');
      return ends
        .filter(({ label }) => minutesOf(label)! > minutesOf(rangeStart.slice(0, -1))!)
        .map(end => ({ ...end, start: cursor.start + rangeStart.length }));
    }

    if (ast.isRules(block) && /^\s*$|\{\s*$/.test(cursor.line)) return suggest.limits();

    // The lexer recognises the `optional` of `optional discipline` only once `discipline` follows,
    // so the grammar is asked about the text before `optional`.
    const isAfterOptional =
      /\soptional\s+$/.test(lead) &&
      keywordsIn(this.featuresAfter(lead.replace(/optional\s+$/, ''))).includes('discipline');
    const features = this.featuresAfter(lead);
    const keywords = keywordsIn(features);
    if (keywords.includes('discipline') && !isAfterOptional) keywords.push('optional');
    if (isAfterOptional) keywords.push('discipline');

    const expects = (rule: string, property: string): boolean =>
      features.some(
        ({ feature }) =>
          AstUtils.getContainerOfType(feature, GrammarAST.isParserRule)?.name === rule &&
          AstUtils.getContainerOfType(feature, GrammarAST.isAssignment)?.feature === property,
      );
    const view = this.services.Semesters.widestView(document);
    const places =
      PLACE_RULES.some(rule => expects(rule, 'slot')) && /\s(at|or)\s+$/.test(lead)
        ? suggest.places(this.services, cursor)
        : undefined;
    if (places) return places;
    // The grammar reads a lone name after `at` as a slot, so a day there is detected by hand.
    const lastWord = /(?:\bat|\bor|,)\s+(\S+)\s+$/.exec(lead)?.[1];
    if (
      /\bat\s((?!unavailable|\bon\b)[^\n])*$/.test(lead) &&
      view.lowered?.semester.week.days.includes(lastWord ?? '')
    )
      return suggest.hours(view);
    return [
      ...(['Import', 'Link', 'Near', 'Habits'].some(rule => expects(rule, 'path'))
        ? (suggest.paths(cursor) ?? [])
        : []),
      ...(expects('Zone', 'value') ? suggest.zones(cursor) : []),
      ...(expects('Code', 'value') ? suggest.codes(view) : []),
      ...(expects('Building', 'value') || expects('Travel', 'buildings')
        ? suggest.buildings(view)
        : []),
      ...(expects('Kind', 'value') ? suggest.roomKinds(view) : []),
      ...([...PLACE_RULES, 'TimeReference', 'When'].some(rule => expects(rule, 'start'))
        ? suggest.hours(view)
        : []),
      ...(ast.isTimetable(block) && expects('DisciplineReference', 'turma')
        ? suggest.missingEntries(view, block)
        : features.flatMap(({ feature }) => this.namesFor(feature, cursor))),
      ...this.keywordsAmong(keywords, cursor),
    ];
  }

  private featuresAfter(text: string): NextFeature[] {
    return this.findFeaturesAt(TextDocument.create('', '', 0, text), text.length);
  }

  private namesFor(
    feature: GrammarAST.AbstractElement,
    { document, lead, owner }: Cursor,
  ): Suggestion[] {
    const type = GrammarAST.isCrossReference(feature) ? feature.type.$refText : undefined;
    if (!type) return [];
    const visible = this.services.Semesters.visibleFrom(document);
    const { lowered } = this.services.Semesters.widestView(document);
    const turma = (): ast.Turma | undefined =>
      (GLOBAL_NAMES.Turma(visible) as ast.Turma[]).find(
        ({ name }) => name === /([^\s,{]+?)\s*\.\s*$/.exec(lead)?.[1].normalize('NFC'),
      );
    const nodes: Named[] =
      type === 'Discipline' ? (turma()?.disciplines ?? []) : namesOfType(type, visible);
    const listed = new Set(
      /(?:for|teacher|turma|shift)\s+((?:\S+\s*,\s*)*)$/.exec(lead)?.[1].split(/[\s,]+/),
    );
    const isUsed = (node: Named): boolean =>
      listed.has(node.name) || (ast.isDiscipline(owner) && node === owner.$container);
    const slotTimes = (name: string): string | undefined =>
      lowered &&
      timeNames(
        lowered.semester.week,
        lowered.semester.week.slots.find(slot => slot.name === name)?.times ?? [],
      );
    return nodes
      .filter(node => !isUsed(node))
      .map(node => ({
        label: node.name,
        kind: this.nodeKindProvider.getCompletionItemKind(node),
        description: ast.isSlot(node) ? slotTimes(node.name) : (node as { title?: string }).title,
        isSearched: !ast.isSlot(node),
      }));
  }

  /**
   * Suggests the keywords that have not been given yet. In the middle of a line, keywords that
   * start a new statement are left out.
   */
  private keywordsAmong(
    keywords: string[],
    { document, block, owner, line, start }: Cursor,
  ): Suggestion[] {
    const siblings: AstNode[] = [
      ...(owner?.clauses ?? []),
      ...(block
        ? AstUtils.streamContents(block).filter(
            node => !('name' in node) && !ast.isTurma(block) && !ast.isRules(block),
          )
        : []),
    ];
    const declared = block
      ? []
      : this.services.Semesters.visibleFrom(document).flatMap(seen => fileOf(seen).declarations);
    const given = [
      ...siblings.filter(node => !LIST_CLAUSES.some(is => is(node)) && !ast.isPassMark(node)),
      ...declared.filter(isOnceASemester),
    ]
      .filter(node => node.$cstNode!.offset !== start || AstUtils.getDocument(node) !== document)
      .map(keywordOf);
    if (declared.some(node => ast.isCostSource(node) && node.$cstNode!.offset !== start))
      given.push('history', 'demand', 'costs');
    const startsALine = /^\s*(optional\s+)?$|\{\s*$/.test(line);
    // In a header, a keyword that could start a statement continues the current statement.
    const isInAHeader = /^\s*(turma\s[^{]*|rules\s+for\s+|same\s+|not\s+)$/.test(line);
    const startingAStatement = block ? ['discipline'] : keywordsIn(this.featuresAfter(''));
    return keywords
      .filter(
        keyword =>
          isInAHeader ||
          (!given.includes(keyword) && (startsALine || !startingAStatement.includes(keyword))),
      )
      .map(keyword => {
        const whole = !startsALine
          ? undefined
          : block
            ? BLOCK_SNIPPETS[block.$type]?.[keyword]
            : DECLARATION_SNIPPETS[keyword];
        return {
          label: keyword,
          kind: whole ? CompletionItemKind.Snippet : CompletionItemKind.Keyword,
          alias: helpFor(keyword)!.portuguese,
          documentation: keywordMarkdown(keyword),
          snippet: whole ?? `${PHRASES[keyword] ?? keyword} `,
          leadsOn:
            keyword === 'import' || (!whole && (LEADING_ON.has(keyword) || keyword === 'course')),
        };
      });
  }

  private itemFor(
    {
      label,
      kind,
      description,
      isSearched,
      alias,
      documentation,
      snippet,
      start,
      leadsOn,
    }: Suggestion,
    rank: number,
    cursor: Cursor,
  ): CompletionItem | undefined {
    const { textDocument } = cursor.document;
    const typed = textDocument.getText().slice(start ?? cursor.start, cursor.offset);
    const byLabel = this.fuzzyMatcher.match(typed, label);
    if (
      !byLabel &&
      !alias?.split(' ').some(word => word.startsWith(fold(typed))) &&
      !(isSearched && description && ` ${fold(description)}`.includes(` ${fold(typed)}`))
    )
      return undefined;
    return {
      label,
      kind,
      labelDetails: description ? { description } : undefined,
      detail: description,
      documentation: documentation && { kind: 'markdown', value: documentation },
      // The item has matched already. Using the typed text as its filter keeps the editor from
      // dropping or reordering the item.
      filterText: typed || label,
      sortText: `${Number(!byLabel) + Number(!fold(label).startsWith(fold(typed)))}${String(rank).padStart(6, '0')}`,
      insertTextFormat: snippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
      textEdit: {
        newText: snippet ?? label,
        range: {
          start: textDocument.positionAt(start ?? cursor.start),
          end: textDocument.positionAt(cursor.offset),
        },
      },
      command: leadsOn ? { title: '', command: 'editor.action.triggerSuggest' } : undefined,
    };
  }
}

/** Matches without regard to accents, so that `manha` finds `Manhã`. */
export class PahdFuzzyMatcher extends DefaultFuzzyMatcher {
  override match(query: string, text: string): boolean {
    return super.match(fold(query), text.normalize('NFD').replace(/\p{M}/gu, ''));
  }
}
