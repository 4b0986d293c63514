import { AstUtils, DefaultLinker, type LinkingError, type ReferenceInfo } from 'langium';
import { listOf } from '../model/wording.js';
import { isDisciplineReference } from './generated/ast.js';
import { closestWord } from './spelling.js';

export class PahdLinker extends DefaultLinker {
  protected override createLinkingError(info: ReferenceInfo): LinkingError {
    const type = this.reflection.getReferenceType(info).replace('Or', ' or ').toLowerCase();
    const name = info.reference.$refText;
    const owner = type === 'discipline' && isDisciplineReference(info.container) ? ` in turma ${info.container.turma.$refText}` : '';
    return { info, message: `There is no ${type} named "${name}"${owner}. ${this.remedy(info, type, name)}` };
  }

  private remedy(info: ReferenceInfo, type: string, name: string): string {
    if (type === 'slot' && this.isDay(info, name)) return `${name} is a day: add the time, as in "${name} 08:00".`;
    const known = this.scopeProvider.getScope(info).getAllElements().map(description => description.name).toArray().reverse();
    const closest = closestWord(name, known);
    if (closest) return `Did you mean "${closest}"?`;
    if (known.length === 0) return 'Declare it, or import the file that does.';
    return `Use ${listOf(known, 'or', 6)}, or declare it.`;
  }

  private isDay(info: ReferenceInfo, name: string): boolean {
    const container = { $type: 'TimeReference', $container: AstUtils.findRootNode(info.container) };
    return this.scopeProvider.getScope({ ...info, container, property: 'day' }).getElement(name) !== undefined;
  }
}
