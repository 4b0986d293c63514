import type {
  LangiumCoreServices,
  LangiumDocument,
  LangiumDocuments,
  WorkspaceCache,
} from 'langium';
import { unique } from '../../model/common/collections.js';
import { cacheOfTrees } from './document-builder.js';
import * as ast from '../generated/ast.js';
import {
  declarationsIn,
  fileOf,
  hasSyntaxErrors,
  importedDocument,
  visibleDocuments,
} from '../scoping/imports.js';
import { linkCosts } from '../linked/cost-source.js';
import type { LinkedCosts } from '../linked/linked-costs.js';
import { semesterFrom } from '../lowering/semester.js';
import { weekFrom } from '../lowering/week.js';
import type { LoweredSemester } from '../lowering/lowered.js';
import type { Finding } from '../validation/finding.js';
import { linkHabits } from '../linked/habits.js';

/** The semester as one file sees it. */
export interface SemesterView {
  /** The semester's main file, which is the same for all its parts and for its timetables. */
  root: LangiumDocument;
  /** The root and the files that it imports, in declaration order. */
  documents: LangiumDocument[];
  hasAllImports: boolean;
  lowered?: LoweredSemester;
  linked?: LinkedCosts;
  /** The findings about the timetable that `habits` names. */
  habitFindings?: Finding[];
}

export class Semesters {
  private readonly documents: LangiumDocuments;
  private readonly views: WorkspaceCache<LangiumDocument, SemesterView>;

  constructor(private readonly services: LangiumCoreServices) {
    this.documents = services.shared.workspace.LangiumDocuments;
    this.views = cacheOfTrees(services.shared);
  }

  visibleFrom(document: LangiumDocument): LangiumDocument[] {
    return visibleDocuments(this.documents, document);
  }

  importedBy(node: ast.Import): LangiumDocument | undefined {
    return importedDocument(this.documents, node);
  }

  /** False if names may be missing, because a file has a syntax error or an import is not found. */
  isWhole(document: LangiumDocument): boolean {
    return this.hasAllImports(document) && !this.visibleFrom(document).some(hasSyntaxErrors);
  }

  /**
   * Returns the root files of the semesters that a file is part of, the latest first. A file that
   * only declares some turmas belongs to the semesters that import it.
   */
  semestersOf(document: LangiumDocument): LangiumDocument[] {
    const declares = (
      root: LangiumDocument,
      is: (node: unknown) => node is ast.Declaration,
    ): boolean => declarationsIn(this.visibleFrom(root), is).length > 0;
    const own = this.rootFor(document);
    if (declares(document, ast.isSemesterName) && declares(document, ast.isTurma)) return [own];
    const importers = unique(
      this.documents.all
        .filter(other => this.visibleFrom(other).includes(document))
        .map(other => this.rootFor(other)),
    ).filter(root => declares(root, ast.isTurma));
    const isPartOfAnother = (root: LangiumDocument): boolean =>
      importers.some(other => other !== root && this.visibleFrom(other).includes(root));
    const whole = importers.filter(
      root => declares(root, ast.isSemesterName) || !isPartOfAnother(root),
    );
    return whole.length > 0 ? whole.sort((a, b) => (a.uri.path < b.uri.path ? 1 : -1)) : [own];
  }

  /**
   * Returns the view of the latest semester that includes a file. Hovers and completion use this
   * view, because it has that semester's history.
   */
  widestView(document: LangiumDocument): SemesterView {
    return this.viewFrom(this.semestersOf(document)[0]);
  }

  /** Returns the view that the semester would have if `discipline` had no `at` clause. */
  unfixing(document: LangiumDocument, discipline: ast.Discipline): SemesterView {
    return this.lower(this.semestersOf(document)[0], discipline);
  }

  viewFrom(document: LangiumDocument): SemesterView {
    return this.views.get(document, () => {
      const root = this.rootFor(document);
      return root === document ? this.lower(root) : this.viewFrom(root);
    });
  }

  /** Returns the file that sees the whole semester, preferring a file that names the semester. */
  private rootFor(document: LangiumDocument): LangiumDocument {
    const visible = this.visibleFrom(document);
    const parts = visible.filter(seen =>
      fileOf(seen).declarations.some(declaration => !ast.isTimetable(declaration)),
    );
    const namesIt = (part: LangiumDocument): number =>
      Number(fileOf(part).declarations.some(ast.isSemesterName));
    const candidates = visible.toSorted(
      (a, b) =>
        namesIt(b) - namesIt(a) ||
        this.visibleFrom(a).length - this.visibleFrom(b).length ||
        (a.uri.path < b.uri.path ? -1 : 1),
    );
    const seesAll = (candidate: LangiumDocument): boolean => {
      const seen = this.visibleFrom(candidate);
      return parts.every(part => seen.includes(part));
    };
    return parts.length === 0 ? document : candidates.find(seesAll)!;
  }

  private hasAllImports(document: LangiumDocument): boolean {
    return this.visibleFrom(document).every(seen =>
      fileOf(seen).imports.every(node => this.importedBy(node)),
    );
  }

  private lower(root: LangiumDocument, unfixed?: ast.Discipline): SemesterView {
    const documents = this.visibleFrom(root);
    const view = { root, documents, hasAllImports: this.hasAllImports(root) };
    const [week] = view.hasAllImports ? declarationsIn(documents, ast.isWeek) : [];
    if (!week) return view;
    const lowered = semesterFrom(documents, weekFrom(week), unfixed);
    // A file with no turma is only part of a semester. Its history is checked with that semester.
    if (lowered.semester.turmas.length === 0) return { ...view, lowered };
    const habits = declarationsIn(documents, ast.isHabits).find(({ path }) => path !== undefined);
    const habitFindings = habits && linkHabits(habits, lowered, this.services);
    return { ...view, lowered, habitFindings, linked: linkCosts(documents, lowered.semester) };
  }
}
