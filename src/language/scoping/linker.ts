import { t } from '@vscode/l10n';
import {
  AstUtils,
  DefaultLinker,
  isAstNode,
  isLinkingError,
  isReference,
  type AstNode,
  type AstNodeDescription,
  type CstNode,
  type LangiumDocument,
  type LinkingError,
  type Reference,
  type ReferenceInfo,
} from 'langium';
import { listOf } from '../../model/common/wording.js';
import { isDisciplineReference } from '../generated/ast.js';
import { fileOf, nodesOf, partsOf } from './imports.js';
import { kindName } from './scopes.js';
import { closeWords } from './spelling.js';

/**
 * A lightweight reference to a day. Langium creates three closures for each reference, and some
 * files name days tens of thousands of times.
 */
class DayReference implements Reference {
  _ref?: AstNode | LinkingError = undefined;
  _nodeDescription?: AstNodeDescription = undefined;

  constructor(
    readonly $refNode: CstNode | undefined,
    readonly $refText: string,
  ) {}

  /** Needs no lazy linking: no scope depends on a day, so no day is read before it is linked. */
  get ref(): AstNode | undefined {
    return isAstNode(this._ref) ? this._ref : undefined;
  }

  get $nodeDescription(): AstNodeDescription | undefined {
    return this._nodeDescription;
  }

  get error(): LinkingError | undefined {
    return isLinkingError(this._ref) ? this._ref : undefined;
  }
}

export class PahdLinker extends DefaultLinker {
  override buildReference(
    node: AstNode,
    property: string,
    words: CstNode | undefined,
    text: string,
  ): Reference {
    return property === 'day'
      ? new DayReference(words, text)
      : super.buildReference(node, property, words, text);
  }
  /** Links synchronously. Langium's version awaits at every node, which is slower than linking. */
  override link(document: LangiumDocument): Promise<void> {
    for (const container of nodesOf(fileOf(document)))
      for (const [property, reference, index] of partsOf(container, isReference))
        this.doLink({ reference, container, property, index }, document);
    return Promise.resolve();
  }

  protected override createLinkingError(info: ReferenceInfo): LinkingError {
    const [type, name] = [this.reflection.getReferenceType(info), info.reference.$refText];
    const fact =
      type === 'Discipline' && isDisciplineReference(info.container)
        ? t`There is no discipline named "${name}" in turma ${info.container.turma.$refText}.`
        : t`There is no ${kindName(type)} named "${name}".`;
    return { info, message: `${fact} ${this.remedy(info, type, name)}` };
  }

  private remedy(info: ReferenceInfo, type: string, name: string): string {
    if (type === 'Slot' && this.isDay(info, name))
      return t`${name} is a day: add the time, as in "${name} 08:00".`;
    const known = this.scopeProvider
      .getScope(info)
      .getAllElements()
      .map(description => description.name)
      .toArray()
      .reverse();
    const [closest] = closeWords(name, known);
    if (closest) return t`Did you mean "${closest}"?`;
    if (known.length === 0) return t`Declare it, or import the file that does.`;
    return t`Use ${listOf(known, 'or', 6)}, or declare it.`;
  }

  private isDay(info: ReferenceInfo, name: string): boolean {
    const container = { $type: 'TimeReference', $container: AstUtils.findRootNode(info.container) };
    return (
      this.scopeProvider.getScope({ ...info, container, property: 'day' }).getElement(name) !==
      undefined
    );
  }
}
