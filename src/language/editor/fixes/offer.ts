import { t } from '@vscode/l10n';
import { AstUtils } from 'langium';
import { TextEdit } from 'vscode-languageserver';
import { unique } from '../../../model/common/collections.js';
import { lessonsClauses } from '../../../model/time/lessons.js';
import { pinnedTimes } from '../../../model/semester.js';
import { clash } from '../../../model/time/week.js';
import { fold } from '../../../model/common/wording.js';
import * as ast from '../../generated/ast.js';
import { lengthsAsWritten } from '../../lowering/lessons.js';
import { timesFrom } from '../../lowering/week.js';
import { codeLiteral } from '../../parsing/lexing.js';
import { closeWords } from '../../scoping/spelling.js';
import { loadOf } from '../insight.js';
import { appending, MOST_CHOICES, removal, type Fix, type Situation } from './fix.js';

export function makeRoom({ node, view: { lowered } }: Situation): Fix[] {
  const turma = lowered?.semester.turmas.find(candidate => lowered.nodeOf.get(candidate) === node);
  if (!turma || !ast.isTurma(node)) return [];
  const { semester, disciplineOf } = lowered!;
  const full = loadOf(semester, turma)
    .filter(({ lessons, times }) => lessons > times)
    .map(({ shift }) => shift);
  const others = semester.week.shifts
    .filter(shift => !clash(shift.periods, turma.course.shift.periods) && !full.includes(shift))
    .slice(0, 2);
  const last = node.disciplines.findLast(
    candidate =>
      !candidate.optional &&
      disciplineOf.has(candidate) &&
      !pinnedTimes(disciplineOf.get(candidate)!) &&
      !disciplineOf.get(candidate)!.shift,
  );
  return [
    ...(turma.course.overflow
      ? []
      : others.map(({ name }) => ({
          title: t`Let course ${turma.course.id} overflow into ${name}`,
          ...appending(node.course.ref!, ` overflow ${name}`),
        }))),
    ...(last
      ? others.map(({ name }) => ({
          title: t`Move ${last.name} to ${name}`,
          ...appending(last, ` shift ${name}`),
        }))
      : []),
    ...(last
      ? [
          {
            title: t`Make ${last.name} optional`,
            edits: [TextEdit.insert(last.$cstNode!.range.start, 'optional ')],
          },
        ]
      : []),
  ];
}

/** Offers the codes that have the discipline's title in the catalogue, then similar codes. */
export function correctCode({ node, diagnostic, view: { lowered, linked } }: Situation): Fix[] {
  const owner = AstUtils.getContainerOfType(node, ast.isDiscipline);
  const [discipline, known] = [lowered?.disciplineOf.get(owner), linked?.codes?.()];
  if (!discipline || !known) return [];
  const byTitle = [...known]
    .filter(([, { name }]) => fold(name) === fold(discipline.title))
    .map(([code]) => code);
  return unique([...byTitle, ...closeWords(discipline.code, known.keys())])
    .filter(code => code !== discipline.code)
    .slice(0, MOST_CHOICES)
    .map(key => {
      const { code, name } = known.get(key)!;
      const title = t`Use the code ${name ? `${code} (${name})` : code}`;
      return ast.isCode(node)
        ? { title, edits: [TextEdit.replace(diagnostic.range, codeLiteral(code))] }
        : { title, ...appending(owner!, ` code ${codeLiteral(code)}`) };
    });
}

export function giveShift({ node, view: { lowered } }: Situation): Fix[] {
  return (lowered?.semester.week.shifts ?? []).map(({ name }) => ({
    title: t`Add "${`shift ${name}`}"`,
    ...appending(node, ` shift ${name}`),
  }));
}

export function matchLessons({ node, view: { lowered } }: Situation): Fix[] {
  const owner = AstUtils.getContainerOfType(node, ast.isDiscipline);
  const times = lowered && ast.isAt(node) && timesFrom(lowered.semester.week, node.places);
  if (!owner || !times) return [];
  const text = lessonsClauses(lengthsAsWritten(lowered.semester.week, owner, node.places));
  const [first, ...others] = owner.clauses.filter(
    clause => ast.isLessons(clause) || ast.isLength(clause),
  );
  return [
    {
      title: t`Change to ${text}`,
      edits: first
        ? [TextEdit.replace(first.$cstNode!.range, text), ...others.map(removal)]
        : [TextEdit.insert(node.$cstNode!.range.start, `${text} `)],
    },
  ];
}
