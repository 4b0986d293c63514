import { t } from '@vscode/l10n';
import { CstUtils, isLeafCstNode, type AstNode, type LangiumDocument } from 'langium';
import type { HoverProvider } from 'langium/lsp';
import type { Hover, HoverParams } from 'vscode-languageserver';
import { forecasterInUse } from '../../history/cost-source.js';
import { enrolledIn, expectedIn, usualMissOf } from '../../history/forecast/class-sizes.js';
import { termName, yearBefore } from '../../tables/term.js';
import { otherOf } from '../../model/checking/places.js';
import { sum } from '../../model/common/collections.js';
import { decimal, listOf, plural } from '../../model/common/wording.js';
import { pairText } from '../../model/costs/costs.js';
import { seatsOf } from '../../model/rooms/shortages.js';
import { habitText, lineOf } from '../../model/rules/kinds/limits.js';
import { taughtBy, type Discipline, type Person, type Semester } from '../../model/semester.js';
import { lessonsText } from '../../model/time/lessons.js';
import { weeksText } from '../../model/time/teaching-weeks.js';
import { clockText, timeNames, type Times, type Week } from '../../model/time/week.js';
import * as ast from '../generated/ast.js';
import { helpFor } from '../keywords/keywords.js';
import { limitKindOf } from '../lowering/rules.js';
import { LIMITS } from '../keywords/rule-keywords.js';
import type { SemesterView } from '../workspace/semesters.js';
import type { PahdServices } from '../services.js';
import { costsAround, loadOf } from './insight.js';
import { isKeyword } from './words.js';

const RIVALS_SHOWN = 5;

export class PahdHoverProvider implements HoverProvider {
  constructor(private readonly services: PahdServices) {}

  getHoverContent(document: LangiumDocument, { position }: HoverParams): Hover | undefined {
    const leaf = CstUtils.findLeafNodeAtOffset(
      document.parseResult.value.$cstNode!,
      document.textDocument.offsetAt(position),
    );
    if (!isLeafCstNode(leaf) || leaf.hidden) return undefined;
    const limit = ast.isLimit(leaf.astNode) && limitKindOf(leaf.astNode);
    const keyword = isKeyword(leaf)
      ? limit
        ? LIMITS[limit].sentence()
        : keywordMarkdown(leaf.text)
      : undefined;
    const node = ast.isCode(leaf.astNode)
      ? leaf.astNode.$container
      : this.services.references.References.findDeclarations(leaf)[0];
    const view = this.services.Semesters.widestView(document);
    const [heading, ...lines] = (node && view.lowered ? describe(node, view) : []).map(asText);
    const value = keyword ?? (heading && [`**${heading}**`, ...lines].join('  \n'));
    return value ? { contents: { kind: 'markdown', value }, range: leaf.range } : undefined;
  }
}

export function keywordMarkdown(keyword: string): string | undefined {
  const help = helpFor(keyword);
  return help && `${help.sentence()}\n\n\`\`\`pahd\n${help.example}\n\`\`\``;
}

/** Escapes Markdown, so that users' text cannot become links, images or icons. */
function asText(line: string): string {
  return line
    .trim()
    .replace(/[\\`*_[\]<>#|~$&!]/g, '\\$&')
    .replace(/:\/\//g, ':\u200B//');
}

function describe(node: AstNode, view: SemesterView): string[] {
  const { semester, nodeOf, disciplineOf } = view.lowered!;
  const { week } = semester;
  const discipline = disciplineOf.get(node);
  const turma = semester.turmas.find(candidate => nodeOf.get(candidate) === node);
  const teacher = semester.teachers.find(candidate => nodeOf.get(candidate) === node);
  const slot = week.slots.find(({ name }) => ast.isSlot(node) && name === node.name);
  const shift = week.shifts.find(({ name }) => ast.isShift(node) && name === node.name);
  if (discipline) return describeDiscipline(discipline, view);
  if (turma)
    return [
      t`${turma.course.title}, semester ${turma.semester}`,
      ...loadOf(semester, turma).map(
        load => t`Requires ${load.lessons} of the ${load.times} times of ${load.shift.name}.`,
      ),
      ...unavailableLine(week, turma),
      ...limitLines(semester, turma),
    ];
  if (teacher)
    return [
      teacher.title,
      ...taughtBy(semester, teacher).map(({ id, title }) => `${id}: ${title}`),
      ...unavailableLine(week, teacher),
      ...limitLines(semester, teacher),
    ];
  if (slot) return [t`Slot ${slot.name}`, timeNames(week, slot.times)];
  if (shift)
    return [
      shift.name,
      shift.periods
        .map(
          period =>
            `${clockText(week.periods[period].start)}-${clockText(week.periods[period].end)}`,
        )
        .join(', '),
    ];
  return ast.isCourse(node) || ast.isRoom(node)
    ? [node.title ?? node.name, ...node.clauses.map(clause => clause.$cstNode!.text)]
    : [];
}

function limitLines({ limits = [] }: Semester, who: Person): string[] {
  return limits
    .filter(limit => limit.who === who)
    .map(limit => {
      if (limit.isHabit) return habitText(limit);
      return lineOf(limit) + (limit.weight === undefined ? '' : ` weight ${limit.weight}`);
    });
}

function unavailableLine(week: Week, { unavailable }: { unavailable: Times }): string[] {
  return unavailable.length > 0 ? [t`Unavailable: ${timeNames(week, unavailable)}`] : [];
}

function describeDiscipline(discipline: Discipline, view: SemesterView): string[] {
  const { groups, pairs } = costsAround(view, [discipline]);
  const source = view.linked?.source;
  const eligible = sum(
    (groups ?? []).filter(group => group.eligible.includes(discipline)).map(group => group.size),
  );
  const needs = source?.prerequisitesOf?.(discipline);
  const rivals = pairs
    .filter(({ a, b }) => a === discipline || b === discipline)
    .sort((a, b) => b.cost - a.cost)
    .slice(0, RIVALS_SHOWN);
  const heading = source?.curriculum
    ? t`Costliest to clash with, by an estimate from the curriculum:`
    : t`Costliest to clash with:`;
  return [
    `${discipline.id}: ${discipline.title}`,
    [
      discipline.code,
      ...(discipline.part === undefined ? [] : [discipline.part]),
      discipline.lessons > 0 ? lessonsText(discipline) : t`no time`,
      ...(discipline.weeks ? [weeksText(discipline.weeks)] : []),
      ...discipline.teachers.map(({ title }) => title),
      ...(discipline.rooms
        ? [
            listOf(
              discipline.rooms.map(({ title }) => title),
              'or',
            ),
          ]
        : []),
    ].join(' · '),
    ...(source && groups ? [t`Eligible students: ${eligible}`] : []),
    ...forecastLines(discipline, view),
    ...(needs ? [t`Prerequisites: ${needs.length > 0 ? listOf(needs) : t`none`}`] : []),
    ...(rivals.length > 0 ? [heading] : []),
    ...rivals.map(
      pair =>
        `• ${otherOf(pair, discipline).id} ${otherOf(pair, discipline).title}: ${pairText(pair)}`,
    ),
  ];
}

function forecastLines({ code }: Discipline, { lowered, linked }: SemesterView): string[] {
  const forecaster = forecasterInUse(linked?.source);
  if (!forecaster) return [];
  const yearAgo = yearBefore(forecaster.horizon.target);
  const seats = seatsOf(lowered!.semester.disciplines.filter(other => other.code === code));
  const lastYear = enrolledIn(forecaster, code, yearAgo);
  const miss = usualMissOf(forecaster, code);
  const facts = [
    t`Expected students: ${Math.round(expectedIn(forecaster, code))}`,
    ...(seats === undefined ? [] : [plural(seats, t`seat`, t`seats`)]),
    ...(lastYear === undefined ? [] : [t`${lastYear} in ${termName(yearAgo)}`]),
  ];
  return [
    facts.join(' · '),
    miss === undefined
      ? t`Its forecast has no past term to be tested on.`
      : t`In past terms its forecast was off by ${decimal(miss, 1)} students on average.`,
  ];
}
