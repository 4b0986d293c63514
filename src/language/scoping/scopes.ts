import { t } from '@vscode/l10n';
import {
  AstUtils,
  EMPTY_SCOPE,
  MapScope,
  type AstNode,
  type LangiumCoreServices,
  type LangiumDocument,
  type ReferenceInfo,
  type Scope,
  type ScopeProvider,
  type WorkspaceCache,
} from 'langium';
import { getOrCreate } from '../../model/common/collections.js';
import { cacheOfTrees } from '../workspace/document-builder.js';
import {
  isCourse,
  isDisciplineReference,
  isRoom,
  isTeacher,
  isTurma,
  isWeek,
} from '../generated/ast.js';
import { declarationsIn, visibleDocuments } from './imports.js';

export type Named = AstNode & { name: string };

/** The names that belong to a whole semester, by type. */
export const GLOBAL_NAMES: Record<string, (documents: LangiumDocument[]) => Named[]> = {
  Day: documents =>
    declarationsIn(documents, isWeek)
      .flatMap(week => week.dayLists)
      .flatMap(list => list.days),
  Shift: documents => declarationsIn(documents, isWeek).flatMap(week => week.shifts),
  Slot: documents => declarationsIn(documents, isWeek).flatMap(week => week.slots),
  Course: documents => declarationsIn(documents, isCourse),
  Teacher: documents => declarationsIn(documents, isTeacher),
  Room: documents => declarationsIn(documents, isRoom),
  Turma: documents => declarationsIn(documents, isTurma),
};

/**
 * Returns the nodes that a reference of this type may name. Returns none for disciplines, whose
 * names are local to their turma.
 */
export function namesOfType(type: string, documents: LangiumDocument[]): Named[] {
  return (type === 'DayOrShift' ? ['Day', 'Shift'] : [type]).flatMap(
    each => GLOBAL_NAMES[each]?.(documents) ?? [],
  );
}

/** A file sees its own names and those of its imports, and no others. */
export class PahdScopeProvider implements ScopeProvider {
  private readonly cache: WorkspaceCache<LangiumDocument, Map<string, Scope>>;

  /**
   * The scope of each turma, which may have thousands of disciplines, each named in a timetable. An
   * edit replaces the turma's node, so an entry never goes stale.
   */
  private readonly turmaScopes = new WeakMap<AstNode, Scope>();

  constructor(private readonly services: LangiumCoreServices) {
    this.cache = cacheOfTrees(services.shared);
  }

  getScope(info: ReferenceInfo): Scope {
    const type = this.services.shared.AstReflection.getReferenceType(info);
    if (type === 'Discipline') {
      const turma = isDisciplineReference(info.container) ? info.container.turma?.ref : undefined;
      return turma
        ? getOrCreate(this.turmaScopes, turma, () => this.scopeOf(turma.disciplines))
        : EMPTY_SCOPE;
    }
    const document = AstUtils.getDocument(info.container);
    const byType = this.cache.get(document, () => new Map());
    return getOrCreate(byType, type, () => {
      const visible = visibleDocuments(this.services.shared.workspace.LangiumDocuments, document);
      return this.scopeOf(namesOfType(type, visible));
    });
  }

  private scopeOf(nodes: Named[]): Scope {
    // Reversed, so that the first of two duplicates wins.
    return new MapScope(
      nodes
        .filter(node => node.name)
        .reverse()
        .map(node =>
          this.services.workspace.AstNodeDescriptionProvider.createDescription(node, node.name),
        ),
    );
  }
}

/** Returns the word that messages use for a type of name. */
export function kindName(type: string): string {
  const names: Record<string, string> = {
    Day: t`day`,
    Shift: t`shift`,
    DayOrShift: t`day or shift`,
    Slot: t`slot`,
    Course: t`course`,
    Teacher: t`teacher`,
    Room: t`room`,
    Turma: t`turma`,
    Discipline: t`discipline`,
    Timetable: t`timetable`,
  };
  return names[type];
}
