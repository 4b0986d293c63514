// Makes a new semester as a copy of an earlier one, including its comments.
import { t } from '@vscode/l10n';
import { AstUtils, GrammarUtils, type AstNode, type CstNode, type LangiumDocument } from 'langium';
import { parseTerm, shiftTerm, termAfter, termName, type Term } from '../../tables/term.js';
import { resolvePath } from '../../language/workspace/file-system.js';
import * as ast from '../../language/generated/ast.js';
import { declarationsIn, fileOf, importedUris } from '../../language/scoping/imports.js';
import { stringLiteral } from '../../language/parsing/lexing.js';
import { linkedUri, linksIn } from '../../language/linked/links.js';
import { fileError } from '../load/diagnostics.js';
import type { Workspace } from '../load/project.js';
import { gitignoreFor } from './gitignore.js';
import { alreadyExists } from './new-semester.js';
import { leadsOutside, pathFrom, refusal, type Plan } from './plan.js';
import { basename, dirname, join } from '../../platform/paths.js';
import { exists } from '../../platform/files.js';

/**
 * Plans the copy, by default for the next term. The files go beside the old ones or, if their
 * folder is named after the term, in a sibling folder.
 */
export async function carryForward(
  workspace: Workspace,
  from: string,
  options: { term?: Term; folder?: string },
): Promise<Plan> {
  const { value: view, diagnostics } = await workspace.view(from);
  if (!view) return refusal(...diagnostics);
  const old = parseTerm(declarationsIn(view.documents, ast.isSemesterName)[0]?.value ?? '');
  if (old === undefined)
    return refusal(
      fileError(
        from,
        'init/no-semester',
        t`This file does not name its semester. Add a line such as "semester 2016.2", or choose another file.`,
      ),
    );
  const term = options.term ?? termAfter(old);

  const renamed = (name: string): string => name.replaceAll(termName(old), termName(term));
  const oldFolder = dirname(view.root.uri.fsPath);
  const folder = options.folder ?? join(dirname(oldFolder), renamed(basename(oldFolder)));
  const copies = new Map(
    ownFilesOf(view.documents).map(({ uri: { fsPath: path } }) => {
      const inside = pathFrom(view.root.uri.fsPath, path);
      const copy = join(folder, renamed(leadsOutside(inside) ? basename(path) : inside));
      return [
        path,
        copy === path ? join(dirname(copy), `${termName(term)}-${basename(copy)}`) : copy,
      ];
    }),
  );
  const taken = [...copies.values()].filter(
    (path, index, all) => exists(path) || all.indexOf(path) < index,
  );
  if (taken.length > 0) return refusal(...taken.map(alreadyExists));

  const files = view.documents
    .filter(document => copies.has(document.uri.fsPath))
    .map(document => {
      const path = copies.get(document.uri.fsPath)!;
      return {
        path,
        text: rewritten(document, node => {
          if (ast.isSemesterName(node)) return ['value', termName(term)];
          if (ast.isReferenceTerm(node))
            return ['value', termName(shiftTerm(parseTerm(node.value) ?? old, old, term))];
          if (ast.isTermDates(node) || ast.isHolidays(node))
            return [undefined, `/* TODO: ${node.$cstNode!.text.replaceAll('*/', '')} */`];
          if (ast.isTimetable(node) || ast.isNear(node)) return [undefined, ''];
          if (!ast.isImport(node) && !ast.isLink(node) && !ast.isHabits(node)) return undefined;
          const target = resolvePath(document, node.path).fsPath;
          return ['path', stringLiteral(pathFrom(path, copies.get(target) ?? target))];
        }),
      };
    });
  const links = view.documents.flatMap(linksIn);
  const personal = links.filter(
    ({ $container: owner }) =>
      !ast.isExportedCosts(owner) &&
      ['enrolments', 'approvals', 'students', 'demand'].includes(owner.kind),
  );
  return {
    files: [
      ...gitignoreFor(
        workspace,
        folder,
        personal.map(link => linkedUri(link).fsPath),
      ),
      ...files,
    ],
    diagnostics: [],
    notes: [
      t`Copied the offer of ${termName(old)}.${links.length > 0 ? t` It links the same tables: bring them up to date.` : ''}`,
    ],
  };
}

/**
 * Returns the files to copy: those specific to the semester, and those that import them. Files with
 * only the week, courses, teachers and rooms stay shared.
 */
function ownFilesOf(documents: LangiumDocument[]): LangiumDocument[] {
  const own = documents.filter(document =>
    fileOf(document).declarations.some(
      node => ![ast.isWeek, ast.isCourse, ast.isTeacher, ast.isRoom].some(is => is(node)),
    ),
  );
  for (const { uri } of own) {
    own.push(
      ...documents.filter(
        other =>
          !own.includes(other) &&
          importedUris(other).some(imported => imported.fsPath === uri.fsPath),
      ),
    );
  }
  return own;
}

/**
 * Returns a file's text with some nodes rewritten. For such a node, `change` returns the property
 * to replace (undefined for the whole node) and the new text.
 */
function rewritten(
  document: LangiumDocument,
  change: (node: AstNode) => [string | undefined, string] | undefined,
): string {
  const edits = AstUtils.streamAst(fileOf(document))
    .toArray()
    .flatMap((node): [CstNode, string][] => {
      const found = change(node);
      return found
        ? [
            [
              found[0]
                ? GrammarUtils.findNodeForProperty(node.$cstNode, found[0])!
                : node.$cstNode!,
              found[1],
            ],
          ]
        : [];
    });
  return edits
    .sort(([a], [b]) => b.offset - a.offset)
    .reduce(
      (text, [{ offset, end }, next]) => text.slice(0, offset) + next + text.slice(end),
      document.textDocument.getText(),
    );
}
