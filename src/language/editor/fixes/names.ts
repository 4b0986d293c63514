import { t } from '@vscode/l10n';
import { AstUtils, UriUtils, type AstNode, type LangiumDocument } from 'langium';
import { TextEdit } from 'vscode-languageserver';
import { listBeside } from '../../workspace/file-system.js';
import * as ast from '../../generated/ast.js';
import { fileOf } from '../../scoping/imports.js';
import { stringLiteral } from '../../parsing/lexing.js';
import { recoveryOf } from '../../parsing/parser.js';
import { GLOBAL_NAMES, kindName, namesOfType } from '../../scoping/scopes.js';
import { closeWords } from '../../scoping/spelling.js';
import { LOOK_ALIKES } from '../../validation/syntax-errors.js';
import { addingTo, MOST_CHOICES, removal, type Fix, type Situation } from './fix.js';

function changingTo({ diagnostic }: Situation, text: string): Fix {
  return { title: t`Change to ${text}`, edits: [TextEdit.replace(diagnostic.range, text)] };
}

export function mendSyntax(situation: Situation): Fix[] {
  const {
    document: { textDocument, parseResult },
    diagnostic: { range },
  } = situation;
  const { kind, word } =
    recoveryOf(parseResult).mistakes.find(
      ({ offset }) => offset === textDocument.offsetAt(range.start),
    ) ?? {};
  if (kind === 'missing')
    return [
      {
        title: t`Add "${word!}"`,
        edits: [
          TextEdit.insert(
            range.end,
            word === '}' ? '\n}' : ',.-'.includes(word!) ? word! : ` ${word}`,
          ),
        ],
      },
    ];
  const found = textDocument.getText(range);
  const meant = word ?? (Object.hasOwn(LOOK_ALIKES, found) ? LOOK_ALIKES[found] : undefined);
  return meant ? [changingTo(situation, meant)] : [];
}

export function resolveName(situation: Situation): Fix[] {
  const { services, document, diagnostic, node } = situation;
  const info = document.references.find(
    ({ $refNode }) => $refNode?.offset === document.textDocument.offsetAt(diagnostic.range.start),
  )?.error?.info;
  if (!info) return [];
  const [name, type] = [
    info.reference.$refText,
    services.shared.AstReflection.getReferenceType(info),
  ];
  const known = services.references.ScopeProvider.getScope(info)
    .getAllElements()
    .map(element => element.name);
  const entry = AstUtils.getContainerOfType(node, ast.isEntry);
  return [
    ...closeWords(name, known)
      .slice(0, MOST_CHOICES)
      .map(word => changingTo(situation, word)),
    ...importing(situation, type, name),
    ...declaring(situation, type, name),
    ...(entry && ast.isDisciplineReference(node)
      ? [{ title: t`Remove this line`, edits: [removal(entry)] }]
      : []),
  ];
}

function importing(
  { services: { Semesters, shared }, document }: Situation,
  type: string,
  name: string,
): Fix[] {
  const namesIn = (documents: LangiumDocument[]): string[] =>
    Object.keys(GLOBAL_NAMES).flatMap(each =>
      namesOfType(each, documents).map(node => `${each} ${node.name}`),
    );
  const visible = Semesters.visibleFrom(document);
  const taken = new Set(namesIn(visible));
  const helps = (other: LangiumDocument): boolean =>
    namesOfType(type, [other]).some(found => found.name === name) &&
    !namesIn(Semesters.visibleFrom(other).filter(seen => !visible.includes(seen))).some(found =>
      taken.has(found),
    );
  const paths = shared.workspace.LangiumDocuments.all
    .filter(helps)
    .map(({ uri }) => UriUtils.relative(UriUtils.dirname(document.uri), uri))
    .toArray()
    .sort((a, b) => a.split('/').length - b.split('/').length || b.localeCompare(a));
  const last = fileOf(document).imports.at(-1)?.$cstNode!.range;
  return paths.slice(0, MOST_CHOICES).map(path => ({
    title: t`Import ${path}`,
    edits: [
      TextEdit.insert(
        last?.start ?? { line: 0, character: 0 },
        `import ${stringLiteral(path)}\n${last ? '' : '\n'}`,
      ),
    ],
  }));
}

function declaring({ document, node, view }: Situation, type: string, name: string): Fix[] {
  const title = t`Declare ${kindName(type)} ${name}`;
  const turma =
    type === 'Discipline' && ast.isDisciplineReference(node) ? node.turma.ref : undefined;
  if (turma)
    return [
      {
        title,
        edits: [addingTo(turma, [`discipline ${name}`])],
        document: AstUtils.getDocument(turma),
      },
    ];
  const { courses = [], week } = view.lowered?.semester ?? {};
  const course = courses.find(({ id }) => name.startsWith(id)) ?? courses[0];
  const text = {
    Teacher: `teacher ${name}`,
    Room: `room ${name}`,
    Course: week?.shifts[0] && `course ${name} shift ${week.shifts[0].name}`,
    Turma:
      course &&
      `turma ${name} course ${course.id} semester ${/\d{1,2}$/.exec(name)?.[0] ?? 1} {\n}`,
  }[type];
  // Each solve rewrites the timetable's file, so declarations go in the semester's file instead.
  const home = AstUtils.getContainerOfType(node, ast.isTimetable) ? view.root : document;
  const sibling: AstNode | undefined = fileOf(home).declarations.findLast(
    declaration => declaration.$type === type,
  );
  const next = fileOf(home).declarations.find(
    declaration => ast.isTurma(declaration) || ast.isTimetable(declaration),
  );
  const end = home.textDocument.positionAt(Infinity);
  const edit =
    sibling && sibling.$cstNode!.range.end.line < end.line
      ? TextEdit.insert(
          { line: sibling.$cstNode!.range.end.line + 1, character: 0 },
          `${type === 'Turma' ? '\n' : ''}${text}\n`,
        )
      : next
        ? TextEdit.insert(next.$cstNode!.range.start, `${text}\n\n`)
        : TextEdit.insert(end, `\n${text}\n`);
  return text ? [{ title, edits: [edit], document: home }] : [];
}

export function correctPath(situation: Situation): Fix[] {
  const { path } = situation.node as AstNode & { path?: string };
  if (path === undefined) return [];
  const { folder, entries } = listBeside(situation.document, path);
  return closeWords(
    path.slice(folder.length),
    entries.map(({ name }) => name),
  )
    .slice(0, MOST_CHOICES)
    .map(name => changingTo(situation, stringLiteral(folder + name)));
}
