import { inject, type Module, type URI } from 'langium';
import {
  createDefaultModule,
  createDefaultSharedModule,
  type DefaultSharedModuleContext,
  type LangiumSharedServices,
  type PartialLangiumServices,
  type PartialLangiumSharedServices,
} from 'langium/lsp';
import { PahdDocumentBuilder } from './workspace/document-builder.js';
import { PahdCompletionProvider, PahdFuzzyMatcher } from './editor/completion.js';
import { PahdFixProvider } from './editor/fixes/provider.js';
import { PahdFormatter } from './editor/formatter.js';
import { PahdHintProvider } from './editor/hints.js';
import { PahdHoverProvider } from './editor/hover.js';
import { LazyIndex } from './editor/lazy-index.js';
import {
  lenses,
  links,
  nodeKinds,
  NoLocalSymbols,
  outline,
  PahdColours,
} from './editor/navigation.js';
import { PahdRenameProvider } from './editor/rename.js';
import { PahdFileSystem } from './workspace/file-system.js';
import { PahdGeneratedModule, PahdGeneratedSharedModule } from './generated/module.js';
import { PahdLinker } from './scoping/linker.js';
import { PahdTokenBuilder, PahdValueConverter } from './parsing/lexing.js';
import { createPahdParser, PahdLexer } from './parsing/parser.js';
import { PahdScopeProvider } from './scoping/scopes.js';
import { Semesters } from './workspace/semesters.js';
import type { AddedServices, PahdServices } from './services.js';
import { PahdDocumentValidator } from './validation/validator.js';
import { PahdLanguageServer, PahdWorkspaceManager } from './workspace/workspace-manager.js';

/**
 * All services share one lexer, because Chevrotain keeps every token type for ever and the server
 * makes new services for each request.
 */
let lexer: PahdLexer | undefined;

const PahdSharedModule: Module<LangiumSharedServices, PartialLangiumSharedServices> = {
  workspace: {
    DocumentBuilder: services => new PahdDocumentBuilder(services),
    IndexManager: services => new LazyIndex(services),
    WorkspaceManager: services => new PahdWorkspaceManager(services),
  },
  lsp: {
    LanguageServer: services => new PahdLanguageServer(services),
    FuzzyMatcher: () => new PahdFuzzyMatcher(),
    NodeKindProvider: () => nodeKinds,
  },
};

const PahdModule: Module<PahdServices, PartialLangiumServices & AddedServices> = {
  Semesters: services => new Semesters(services),
  parser: {
    Lexer: services => (lexer ??= new PahdLexer(services)),
    LangiumParser: services => createPahdParser(services),
    TokenBuilder: () => new PahdTokenBuilder(),
    ValueConverter: () => new PahdValueConverter(),
  },
  references: {
    ScopeComputation: services => new NoLocalSymbols(services),
    ScopeProvider: services => new PahdScopeProvider(services),
    Linker: services => new PahdLinker(services),
  },
  validation: {
    DocumentValidator: services => new PahdDocumentValidator(services, services.Semesters),
  },
  lsp: {
    CodeActionProvider: services => new PahdFixProvider(services),
    CodeLensProvider: () => lenses,
    CompletionProvider: services => new PahdCompletionProvider(services),
    DocumentLinkProvider: () => links,
    DocumentSymbolProvider: () => outline,
    Formatter: () => new PahdFormatter(),
    HoverProvider: services => new PahdHoverProvider(services),
    InlayHintProvider: services => new PahdHintProvider(services.Semesters),
    RenameProvider: services => new PahdRenameProvider(services),
    SemanticTokenProvider: services => new PahdColours(services),
  },
};

const Skimming: Module<PahdServices, PartialLangiumServices> = {
  parser: { LangiumParser: services => createPahdParser(services, true) },
};

export interface PahdContext extends Pick<DefaultSharedModuleContext, 'connection'> {
  /** Returns the unsaved text of a file, if an editor has any. */
  openText?: (uri: URI) => string | undefined;
  /** Whether repeated lists of alternatives are parsed only once. See parsing/skimming.ts. */
  skims?: boolean;
}

export function createPahdServices({
  connection,
  openText,
  skims,
}: PahdContext = {}): PahdServices {
  const context = { connection, fileSystemProvider: () => new PahdFileSystem(openText) };
  const shared = inject(
    createDefaultSharedModule(context),
    PahdGeneratedSharedModule,
    PahdSharedModule,
  );
  const services = inject(
    createDefaultModule({ shared }),
    PahdGeneratedModule,
    PahdModule,
    skims ? Skimming : {},
  );
  shared.ServiceRegistry.register(services);
  // With no client to configure it, the configuration provider would wait for ever.
  if (!connection) void shared.workspace.ConfigurationProvider.initialized({});
  return services;
}
