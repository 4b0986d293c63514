import { t } from '@vscode/l10n';
import { DefaultDocumentValidator, type LangiumCoreServices, type LangiumDocument } from 'langium';
import { DiagnosticSeverity, Range, type Diagnostic } from 'vscode-languageserver';
import type { Finding } from './finding.js';
import { recoveryOf } from '../parsing/parser.js';
import type { Semesters } from '../workspace/semesters.js';
import { findingsIn } from './findings.js';
import { describeMistake } from './syntax-errors.js';

/** Gives every diagnostic, including syntax errors, a code and PAHD's own wording. */
export class PahdDocumentValidator extends DefaultDocumentValidator {
  constructor(
    services: LangiumCoreServices,
    private readonly semesters: Semesters,
  ) {
    super(services);
  }

  override validateDocument(document: LangiumDocument): Promise<Diagnostic[]> {
    const { textDocument, parseResult } = document;
    const syntax = recoveryOf(parseResult).mistakes.map((mistake): Diagnostic => ({
      ...describeMistake(mistake, textDocument.getText()),
      range: Range.create(
        textDocument.positionAt(mistake.offset),
        textDocument.positionAt(mistake.end),
      ),
      severity: DiagnosticSeverity.Error,
      source: this.getSource(),
    }));
    const diagnostics = [
      ...syntax,
      ...findingsIn(this.semesters, document).map(finding => this.diagnosticFor(finding)),
    ];
    return Promise.resolve(
      diagnostics.sort(
        ({ range: { start: a } }, { range: { start: b } }) =>
          a.line - b.line || a.character - b.character,
      ),
    );
  }

  private diagnosticFor({
    severity,
    message,
    code,
    node,
    property,
    index,
    keyword,
    related,
  }: Finding): Diagnostic {
    const relatedInformation = related && [
      {
        location: {
          uri: related.uri.toString(),
          range: Range.create(related.line - 1, 0, related.line - 1, 0),
        },
        message: t`See here.`,
      },
    ];
    return this.toDiagnostic(severity, message, {
      node,
      property: property ?? (!keyword && 'name' in node ? 'name' : undefined),
      index,
      keyword,
      code,
      relatedInformation,
    });
  }
}
