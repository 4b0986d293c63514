import { WorkspaceCache, type LangiumCoreServices, type LangiumDocument, type LangiumDocuments } from 'langium';
import * as ast from './generated/ast.js';
import { declarationsIn, fileOf, hasSyntaxErrors, importedDocument, visibleDocuments } from './imports.js';
import { linkCosts, type LinkedCosts } from './linked/cost-source.js';
import { semesterFrom, type LoweredSemester } from './lower-semester.js';
import { weekFrom } from './lower-week.js';

/** The semester as one file sees it. */
export interface SemesterView {
  /** The file that stands for the semester: the same for all its parts and for its timetables. */
  root: LangiumDocument;
  /** The root and what it sees, in declaration order. */
  documents: LangiumDocument[];
  /** False if names may be missing, because a file has a syntax error or an import is not found. */
  isWhole: boolean;
  lowered?: LoweredSemester;
  linked?: LinkedCosts;
}

export class Semesters {
  private readonly documents: LangiumDocuments;
  private readonly views: WorkspaceCache<LangiumDocument, SemesterView>;

  constructor(services: LangiumCoreServices) {
    this.documents = services.shared.workspace.LangiumDocuments;
    this.views = new WorkspaceCache(services.shared);
  }

  visibleFrom(document: LangiumDocument): LangiumDocument[] {
    return visibleDocuments(this.documents, document);
  }

  importedBy(node: ast.Import): LangiumDocument | undefined {
    return importedDocument(this.documents, node);
  }

  isWhole(document: LangiumDocument): boolean {
    return this.visibleFrom(document).every(seen => !hasSyntaxErrors(seen) && fileOf(seen).imports.every(node => this.importedBy(node)));
  }

  viewFrom(document: LangiumDocument): SemesterView {
    return this.views.get(document, () => {
      const root = this.rootFor(document);
      return root === document ? this.lower(root) : this.viewFrom(root);
    });
  }

  /** The first file that sees the whole semester; the one that names it, if that will do. */
  private rootFor(document: LangiumDocument): LangiumDocument {
    const visible = this.visibleFrom(document);
    const parts = visible.filter(seen => fileOf(seen).declarations.some(declaration => !ast.isTimetable(declaration)));
    const namesIt = (part: LangiumDocument): number => Number(fileOf(part).declarations.some(ast.isSemesterName));
    const candidates = visible.toSorted((a, b) => namesIt(b) - namesIt(a) || this.visibleFrom(a).length - this.visibleFrom(b).length || (a.uri.path < b.uri.path ? -1 : 1));
    const seesAll = (candidate: LangiumDocument): boolean => {
      const seen = this.visibleFrom(candidate);
      return parts.every(part => seen.includes(part));
    };
    return parts.length === 0 ? document : candidates.find(seesAll)!;
  }

  private lower(root: LangiumDocument): SemesterView {
    const documents = this.visibleFrom(root);
    const view = { root, documents, isWhole: this.isWhole(root) };
    const [week] = view.isWhole ? declarationsIn(documents, ast.isWeek) : [];
    if (!week) return view;
    const lowered = semesterFrom(documents, weekFrom(week));
    const [source] = declarationsIn(documents, ast.isCostSource);
    // A file with no turma is only a part of some semester, which is where its history is checked.
    return { ...view, lowered, linked: source && lowered.semester.turmas.length > 0 ? linkCosts(source, lowered.semester) : undefined };
  }
}
