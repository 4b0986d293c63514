import {
  AstUtils,
  isAstNode,
  UriUtils,
  type AstNode,
  type GenericAstNode,
  type LangiumDocument,
  type LangiumDocuments,
  type URI,
} from 'langium';
import { getOrCreate } from '../../model/common/collections.js';
import { isFile as isOnDisk } from '../workspace/file-system.js';
import { isFile, type Declaration, type File, type Import } from '../generated/ast.js';
import { recoveryOf } from '../parsing/parser.js';
import { resolveFrom, spelledAsOnDisk } from '../workspace/paths.js';

const UNPARSED: File = { $type: 'File', imports: [], declarations: [] };

export function fileOf(document: LangiumDocument): File {
  return isFile(document.parseResult.value) ? document.parseResult.value : UNPARSED;
}

export function hasSyntaxErrors({ parseResult }: LangiumDocument): boolean {
  return recoveryOf(parseResult).mistakes.length > 0;
}

const foundImports = new WeakMap<Import, URI>();

/** Returns the URI of an import, or undefined if its path does not name a .pahd file. */
export function importedUri(node: Import): URI | undefined {
  const uri = node.path ? (foundImports.get(node) ?? lookUp(node)) : undefined;
  return uri && UriUtils.extname(uri) === '.pahd' ? uri : undefined;
}

function lookUp(node: Import): URI {
  const { uri: importer } = AstUtils.getDocument(node);
  const uri = resolveFrom(importer, node.path);
  // A missing file is not cached, since it may yet appear under any spelling of its name.
  if (!isOnDisk(uri)) return uri;
  return getOrCreate(foundImports, node, () => spelledAsOnDisk(uri, importer));
}

export function importedUris(document: LangiumDocument): URI[] {
  return fileOf(document).imports.flatMap(node => importedUri(node) ?? []);
}

export function importedDocument(
  documents: LangiumDocuments,
  node: Import,
): LangiumDocument | undefined {
  const uri = importedUri(node);
  return uri && documents.getDocument(uri);
}

/**
 * Returns the files visible from `start`: its transitive imports, each before its importer, and
 * then `start` itself.
 */
export function visibleDocuments(
  documents: LangiumDocuments,
  start: LangiumDocument,
): LangiumDocument[] {
  const entered = new Set<LangiumDocument>();
  const order: LangiumDocument[] = [];
  const visit = (document?: LangiumDocument): void => {
    if (!document || entered.has(document)) return;
    entered.add(document);
    for (const uri of importedUris(document)) visit(documents.getDocument(uri));
    order.push(document);
  };
  visit(start);
  return order;
}

export function declarationsIn<T extends Declaration>(
  documents: LangiumDocument[],
  is: (node: unknown) => node is T,
): T[] {
  return documents.flatMap(document => fileOf(document).declarations.filter(is));
}

const knownNodes = new WeakMap<AstNode, AstNode[]>();

/**
 * Returns a node and its descendants. Cached, since a tree never changes and is walked many times
 * for each keystroke.
 */
export function nodesOf(root: AstNode): AstNode[] {
  return getOrCreate(knownNodes, root, () => collect(root, []));
}

/**
 * Adds the nodes to `found` in the order of Langium's streams, which take several times as long. A
 * shared node is added once.
 */
function collect(node: AstNode, found: AstNode[]): AstNode[] {
  found.push(node);
  for (const [, child] of partsOf(node, isAstNode))
    if (child.$container === node) collect(child, found);
  return found;
}

/** Returns a node's direct values that satisfy `is`, each with its property and any list index. */
export function partsOf<T>(
  node: AstNode,
  is: (value: unknown) => value is T,
): [property: string, value: T, index?: number][] {
  const parts: [string, T, number?][] = [];
  for (const property in node) {
    if (property[0] === '$') continue;
    const value = (node as GenericAstNode)[property];
    if (is(value)) parts.push([property, value]);
    else if (Array.isArray(value))
      for (const [index, item] of value.entries())
        if (is(item)) parts.push([property, item, index]);
  }
  return parts;
}
