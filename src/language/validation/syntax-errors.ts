// Syntax errors in the user's words: what was found, then what would be right there.
import type { LangiumDocument, ParseResult } from 'langium';
import type { Range } from 'vscode-languageserver';
import { closestWord } from '../spelling.js';

type ParserError = ParseResult['parserErrors'][number];
type Token = ParserError['token'];

export interface SyntaxProblem {
  code: string;
  message: string;
  range: Range;
}

/** For each grammar rule, an example of it. */
const EXAMPLES: Record<string, string> = {
  Import: 'import "campus.pahd"',
  DayList: 'days Seg, Ter, Qua',
  Shift: 'shift Manhã { 08:00-10:00, 10:00-12:00 }',
  Slot: 'slot A { Seg 08:00, Ter 08:00 }',
  Span: 'span 3',
  At: 'at A, or at Seg 08:00, Ter 08:00',
  Fixing: 'at A, or at Seg 08:00, Ter 08:00',
  Unavailable: 'unavailable Sex, Seg Manhã, Qua 08:00',
  Avoid: 'avoid Sex, Seg Manhã, Qua 08:00',
  Teacher: 'teacher ana "Ana Lima" unavailable Sex',
  Room: 'room L1 kind lab capacity 30',
  Relation: 'apart CC-2.ED, SI-4.FBD',
  Near: 'near "2016.2.timetable.pahd" moves 3',
  SemesterName: 'semester 2016.2',
  Course: 'course CC "Computação" shift Manhã',
  Turma: 'turma CC-2 course CC semester 2 { discipline ED lessons 2 }',
  Discipline: 'discipline ED "Estrutura de Dados" code QXD0010 lessons 2',
  Lessons: 'lessons 2',
  Sharing: 'required for CC-2, SI-2',
  Week: 'week { days Seg, Ter  shift Manhã { 08:00-10:00 } }',
  History: 'history { enrolments "data/matriculas.csv" }',
  NamedColumn: 'columns { student "id_discente" code "codigo" }',
  Demand: 'demand "data/pre-matricula.csv"',
  ExportedCosts: 'costs "2016.2.costs.json"',
  StatedCost: 'cost CC-2.ED, CC-4.PAA = 12',
  ReferenceTerm: 'reference 2015.2',
  Alpha: 'alpha 0.9',
  Active: 'active 2, or active all',
  CountOwner: 'count owner',
  Results: 'passed "APTO"',
  Solve: 'solve { minimize cost  time 30  seed 1 }',
  Timetable: 'timetable final { CC-2.ED at A }',
  Entry: 'CC-2.ED at A',
};

/** Only the first: after it the parser is guessing. */
export function firstSyntaxProblem(document: LangiumDocument, keywords: string[]): SyntaxProblem | undefined {
  const { lexerErrors: [stray], parserErrors: [unexpected] } = document.parseResult;
  const text = document.textDocument.getText();
  const rangeOf = (offset: number, length: number): Range => ({ start: document.textDocument.positionAt(offset), end: document.textDocument.positionAt(offset + length) });
  // A token at the end of the file has no offset.
  if (stray && !(unexpected?.token.startOffset < stray.offset)) {
    return { code: 'syntax/character', message: describeStray(text.slice(stray.offset, stray.offset + stray.length)), range: rangeOf(stray.offset, stray.length) };
  }
  if (!unexpected) return undefined;

  const { token } = unexpected;
  const previous = 'previousToken' in unexpected ? unexpected.previousToken as Token : undefined;
  const rule = unexpected.context.ruleStack.map(name => name.replace(/\W/g, '')).findLast(name => name in EXAMPLES);
  const example = rule ? `For example: ${EXAMPLES[rule]}` : 'A line here starts with a word such as import, week, course, teacher, semester, history or turma.';
  if (Number.isNaN(token.startOffset)) {
    const unclosed = unexpected.message.includes("'}'") && previous;
    const message = unclosed ? 'The file ends inside a block. Add the closing "}".' : `The file ends too soon. ${example}`;
    return { code: 'syntax/unfinished', message, range: rangeOf(previous?.startOffset ?? 0, previous?.image.length ?? 0) };
  }
  const meant = keywords.includes(token.image) ? undefined : closestWord(token.image, keywords);
  const after = previous?.image && previous.startLine === token.startLine ? ` after ${shown(previous)}` : ' here';
  return {
    code: 'syntax/unexpected',
    message: `${shown(token)} does not fit${after}. ${meant ? `Did you mean "${meant}"?` : example}`,
    range: rangeOf(token.startOffset, token.image.length),
  };
}

function shown({ image }: Token): string {
  return /^["\u201C]/.test(image) ? image : `"${image}"`;
}

function describeStray(characters: string): string {
  if (/^["\u201C]/.test(characters)) return 'This quotation mark is not closed. Add another at the end of the text, on the same line.';
  if (/^['\u2018\u2019\u201D]/.test(characters)) return 'Text goes between straight double quotes, as in "Cálculo I".';
  if (characters.startsWith('\uFFFD')) return 'This character was lost because the file is in another encoding. Reopen it as Windows-1252 and save it as UTF-8.';
  const first = String.fromCodePoint(characters.codePointAt(0)!);
  const name = /\p{C}/u.test(first) ? `U+${first.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}` : `"${first}"`;
  return `The character ${name} cannot stand here. Remove it, put the text in double quotes, or start a comment with //.`;
}
