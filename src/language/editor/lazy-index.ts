// An index that is computed on demand, whereas Langium's indexes every name and use at each
// keystroke. PAHD resolves names through imports, so only "find references" and the symbol search
// read the index.
import {
  AstUtils,
  CstUtils,
  DefaultIndexManager,
  isReference,
  stream,
  type AstNode,
  type AstNodeDescription,
  type LangiumDocument,
  type ReferenceDescription,
  type Stream,
} from 'langium';
import * as ast from '../generated/ast.js';
import { fileOf, nodesOf, partsOf } from '../scoping/imports.js';
import { isNamed } from './navigation.js';

export class LazyIndex extends DefaultIndexManager {
  override updateContent(): Promise<void> {
    return Promise.resolve();
  }

  override updateReferences(): Promise<void> {
    return Promise.resolve();
  }

  override allElements(): Stream<AstNodeDescription> {
    return this.documents.all.flatMap(document => this.symbolsIn(document));
  }

  override findAllReferences(target: AstNode, targetPath: string): Stream<ReferenceDescription> {
    const targetUri = AstUtils.getDocument(target).uri;
    const uses: ReferenceDescription[] = [];
    for (const document of this.documents.all) {
      const { AstNodeLocator } = this.serviceRegistry.getServices(document.uri).workspace;
      for (const node of nodesOf(fileOf(document))) {
        for (const [, { ref, $refNode }] of partsOf(node, isReference)) {
          if (ref !== target || !$refNode) continue;
          uses.push({
            sourceUri: document.uri,
            sourcePath: AstNodeLocator.getAstNodePath(node),
            targetUri,
            targetPath,
            segment: CstUtils.toDocumentSegment($refNode),
            local: document.uri === targetUri,
          });
        }
      }
    }
    return stream(uses);
  }

  private symbolsIn(document: LangiumDocument): AstNodeDescription[] {
    const { AstNodeDescriptionProvider } = this.serviceRegistry.getServices(document.uri).workspace;
    return nodesOf(fileOf(document))
      .filter(isNamed)
      .map(node => {
        const id = ast.isDiscipline(node) ? `${node.$container.name}.${node.name}` : node.name;
        const name = [id, (node as { title?: string }).title].filter(Boolean).join(' ');
        return AstNodeDescriptionProvider.createDescription(node, name, document);
      });
  }
}
