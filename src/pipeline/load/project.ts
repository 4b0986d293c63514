// The first stage of the pipeline: loads files into a checked semester.
import { t } from '@vscode/l10n';
import { TextDocument, URI, UriUtils, type LangiumDocument } from 'langium';
import type { CostSource } from '../../history/cost-source.js';
import { DataError } from '../../tables/problem.js';
import { formattingEdits } from '../../language/editor/formatter.js';
import { isMissing, whyUnreadable } from '../../language/workspace/file-system.js';
import * as ast from '../../language/generated/ast.js';
import { declarationsIn, fileOf, hasSyntaxErrors } from '../../language/scoping/imports.js';
import type { LinkedCosts } from '../../language/linked/linked-costs.js';
import { linkedUri, linksIn } from '../../language/linked/links.js';
import { statedCostsFrom } from '../../language/lowering/semester.js';
import { solveSettingsFrom, type SolveSettings } from '../../language/lowering/solve-settings.js';
import { placementFrom, type Placement } from '../../language/lowering/timetable.js';
import type { LoweredSemester } from '../../language/lowering/lowered.js';
import { createPahdServices, type PahdContext } from '../../language/module.js';
import { recoveryOf } from '../../language/parsing/parser.js';
import { spelledAsOnDisk } from '../../language/workspace/paths.js';
import type { SemesterView } from '../../language/workspace/semesters.js';
import type { PahdServices } from '../../language/services.js';
import { wordsOf } from '../../language/lowering/statement-places.js';
import type { StatedCost } from '../../model/costs/costs.js';
import type { Statement } from '../../model/rules/rule.js';
import type { Semester } from '../../model/semester.js';
import { diagnosticsOf, fileError, isError, placeOf, type Diagnostic } from './diagnostics.js';
import { habitsUri } from '../../language/linked/habits.js';
import { resolve } from '../../platform/paths.js';

export interface Project {
  /** The semester's main file. */
  file: string;
  /** Every file that the semester reads. */
  inputs: string[];
  semester: Semester;
  history?: CostSource;
  /** Returns every code in the tables, keyed by its normal form. */
  catalogue?: LinkedCosts['codes'];
  statedCosts: StatedCost[];
  settings: SolveSettings;
  nodeOf: LoweredSemester['nodeOf'];
  placesOf: (statement: Statement) => Pick<Diagnostic, 'file' | 'line' | 'column' | 'length'>[];
}

/** A value, or else at least one error that says why there is none. */
export interface Loaded<T> {
  value?: T;
  diagnostics: Diagnostic[];
}

/** A snapshot of the files. Make a new workspace to see later changes. */
export class Workspace {
  private created?: PahdServices;

  private skims = false;

  constructor(private readonly openText?: PahdContext['openText']) {}

  /**
   * Returns a workspace that parses long lists of meeting patterns faster. It must not be used to
   * edit or format files.
   */
  static forReading(): Workspace {
    const workspace = new Workspace();
    workspace.skims = true;
    return workspace;
  }

  private get services(): PahdServices {
    return (this.created ??= createPahdServices({ openText: this.openText, skims: this.skims }));
  }

  /** Returns the workspace as it would be with these files written. */
  with(files: { path: string; text: string }[]): Workspace {
    return new Workspace(
      uri =>
        files.findLast(({ path }) => URI.file(path).fsPath === uri.fsPath)?.text ??
        this.openText?.(uri),
    );
  }

  textOf(path: string): string {
    return this.services.shared.workspace.FileSystemProvider.readFileSync(URI.file(resolve(path)));
  }

  /** Returns the error that `textOf` would meet, if any. */
  objectionToReading(path: string): Diagnostic | undefined {
    try {
      this.textOf(path);
      return undefined;
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      return fileError(path, 'file/unreadable', error.message);
    }
  }

  /** Returns the problems in a file and in everything that it imports. */
  async check(path: string): Promise<Diagnostic[]> {
    const { value: document, diagnostics } = await this.open(path);
    return document
      ? this.services.Semesters.visibleFrom(document).flatMap(diagnosticsOf)
      : diagnostics;
  }

  /**
   * Returns the syntax trees of a file's semester, for commands that write new files from them.
   * Errors are tolerated, except syntax errors and missing imports.
   */
  async view(path: string): Promise<Loaded<SemesterView>> {
    const { value: document, diagnostics } = await this.open(path);
    if (!document) return { diagnostics };
    return this.services.Semesters.isWhole(document)
      ? { value: this.services.Semesters.viewFrom(document), diagnostics }
      : { diagnostics: (await this.check(path)).filter(isError) };
  }

  /** Loads the semester that a file declares, is part of, or is a timetable of. */
  async project(
    path: string,
    isTolerated: (error: Diagnostic) => boolean = () => false,
  ): Promise<Loaded<Project>> {
    const { value: document, diagnostics: unopened } = await this.open(path);
    if (!document) return { diagnostics: unopened };
    const { root, documents, lowered, linked } = this.services.Semesters.viewFrom(document);
    // Errors in a timetable's file are ignored, since a timetable that no longer fits is a reason
    // to solve. Syntax errors do count, because they may hide part of the semester.
    const diagnostics = this.services.Semesters.isWhole(document)
      ? documents.flatMap(diagnosticsOf)
      : await this.check(path);
    if (
      diagnostics.some(
        diagnostic => isError(diagnostic) && !isViolation(diagnostic) && !isTolerated(diagnostic),
      )
    )
      return { diagnostics };
    if (!lowered?.semester.disciplines.length) {
      return {
        diagnostics: [
          fileError(
            path,
            'semester/empty',
            t`This file has no disciplines and imports none. Use the file that declares the turmas.`,
          ),
        ],
      };
    }
    const value = {
      file: root.uri.fsPath,
      inputs: [
        ...documents.map(({ uri }) => uri),
        ...documents.flatMap(linksIn).map(linkedUri),
        ...declarationsIn(documents, ast.isHabits).map(habitsUri),
      ].map(uri => uri.fsPath),
      semester: lowered.semester,
      history: linked?.source,
      catalogue: linked?.codes,
      statedCosts: statedCostsFrom(documents, lowered),
      settings: solveSettingsFrom(declarationsIn(documents, ast.isSolve)[0]),
      nodeOf: lowered.nodeOf,
      placesOf: (statement: Statement) =>
        wordsOf(lowered, statement).map(word => ({ ...placeOf(word), length: word.length })),
    };
    return { value, diagnostics: diagnostics.filter(diagnostic => !isViolation(diagnostic)) };
  }

  /** Loads a file's timetable, even if it breaks rules, so that it can be scored and shown. */
  async timetable(
    path: string,
  ): Promise<Loaded<{ project: Project; node: ast.Timetable } & Placement>> {
    const { value: project, diagnostics: ofSemester } = await this.project(path);
    if (!project) return { diagnostics: ofSemester };
    const document = (await this.open(path)).value!;
    const diagnostics = await this.check(path);
    if (diagnostics.some(diagnostic => isError(diagnostic) && !isViolation(diagnostic)))
      return { diagnostics };
    const node = fileOf(document).declarations.find(ast.isTimetable);
    if (!node)
      return {
        diagnostics: [
          fileError(
            path,
            'timetable/none',
            t`This file holds no timetable. Solve it first, then use the .timetable.pahd file.`,
          ),
        ],
      };
    return { value: { project, node, ...placementFrom(project.semester, node) }, diagnostics };
  }

  /**
   * Returns the formatted text of a file. Of the errors in a file, only syntax errors prevent this.
   */
  async formatted(path: string): Promise<Loaded<string>> {
    const { value: document, diagnostics } = await this.open(path);
    if (!document) return { diagnostics };
    if (hasSyntaxErrors(document))
      return {
        diagnostics: diagnosticsOf(document).filter(({ code }) => code.startsWith('syntax/')),
      };
    return {
      value: TextDocument.applyEdits(document.textDocument, formattingEdits(document)),
      diagnostics,
    };
  }

  /** Returns as much of a file's timetable as fits `semester`, whatever the file imports. */
  placementIn(path: string, semester: Semester): Placement | undefined {
    const parsed = this.services.parser.LangiumParser.parse<ast.File>(this.textOf(path));
    const node =
      recoveryOf(parsed).mistakes.length === 0
        ? parsed.value.declarations.find(ast.isTimetable)
        : undefined;
    return node && placementFrom(semester, node);
  }

  /** Whether a file is empty or holds only a timetable, so that replacing it loses nothing else. */
  holdsOnlyATimetable(path: string): boolean {
    const text = this.textOf(path);
    const parsed = this.services.parser.LangiumParser.parse<ast.File>(text);
    const { declarations } = parsed.value;
    const isInATimetable = (offset: number): boolean =>
      declarations.some(({ $cstNode }) => $cstNode!.offset <= offset && offset < $cstNode!.end);
    return (
      text.trim() === '' ||
      (declarations.length > 0 &&
        declarations.every(ast.isTimetable) &&
        recoveryOf(parsed).dropped.every(token => isInATimetable(token.startOffset)))
    );
  }

  private async open(path: string): Promise<Loaded<LangiumDocument>> {
    const given = URI.file(resolve(path));
    const isOpen = this.openText?.(given) !== undefined;
    const uri = isOpen ? given : spelledAsOnDisk(given, UriUtils.dirname(given));
    if (isMissing(uri) && !isOpen)
      return {
        diagnostics: [fileError(path, 'file/missing', t`There is no such file. Check the path.`)],
      };
    if (UriUtils.extname(uri) !== '.pahd')
      return {
        diagnostics: [
          fileError(
            path,
            'file/not-pahd',
            t`This is not a .pahd file. Name the semester or timetable file.`,
          ),
        ],
      };
    const { LangiumDocuments, DocumentBuilder } = this.services.shared.workspace;
    const document = await LangiumDocuments.getOrCreateDocument(uri).catch(() => undefined);
    if (!document)
      return {
        diagnostics: [fileError(path, 'file/unreadable', whyUnreadable(uri))],
      };
    if (!document.diagnostics) await DocumentBuilder.build([document], { validation: true });
    if (!this.services.Semesters.visibleFrom(document).some(hasErrorsInSkimmedText))
      return { value: document, diagnostics: [] };
    // Parse again in full, or an error in a shared list would be shown only at its first use.
    this.skims = false;
    this.created = undefined;
    return this.open(path);
  }
}

function hasErrorsInSkimmedText(document: LangiumDocument): boolean {
  return (
    Boolean(recoveryOf(document.parseResult).isSkimmed) && diagnosticsOf(document).some(isError)
  );
}

/** Whether a diagnostic is about a broken rule, rather than text that cannot be understood. */
export function isViolation({ code }: Diagnostic): boolean {
  return code.startsWith('rule/') || code === 'timetable/missing' || code === 'timetable/lessons';
}
