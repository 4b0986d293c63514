import * as vscode from 'vscode';
import type { Diagnostic } from '../protocol.js';

/**
 * Underlines the problems that a command found, as opposed to those that the language server finds
 * during typing. An edit to any marked file clears all the marks.
 */
export class Marks implements vscode.Disposable {
  private readonly collection = vscode.languages.createDiagnosticCollection('pahd-commands');
  private readonly listener = vscode.workspace.onDidChangeTextDocument(
    ({ document, contentChanges }) => {
      if (contentChanges.length > 0 && this.collection.has(document.uri)) this.collection.clear();
    },
  );

  show(diagnostics: Diagnostic[]): void {
    this.collection.clear();
    this.collection.set(
      diagnostics.map(({ file, line, column, length = 10_000, severity, code, message }) => [
        vscode.Uri.file(file),
        [
          {
            range: new vscode.Range(line - 1, column - 1, line - 1, column - 1 + length),
            severity:
              severity === 'error'
                ? vscode.DiagnosticSeverity.Error
                : vscode.DiagnosticSeverity.Warning,
            source: 'pahd',
            code,
            message,
          },
        ],
      ]),
    );
  }

  dispose(): void {
    this.collection.dispose();
    this.listener.dispose();
  }
}
