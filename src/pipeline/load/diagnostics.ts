import { AstUtils, type CstNode, type LangiumDocument } from 'langium';
import { resolve } from '../../platform/paths.js';

export interface Diagnostic {
  /** An absolute path. */
  file: string;
  /** Lines and columns count from 1. */
  line: number;
  column: number;
  /** The length of the text to underline, for a problem that the editor does not already mark. */
  length?: number;
  severity: 'error' | 'warning';
  code: string;
  message: string;
}

const LSP_ERROR = 1;

export function diagnosticsOf(document: LangiumDocument): Diagnostic[] {
  return (document.diagnostics ?? []).map(({ range: { start }, severity, code, message }) => ({
    file: document.uri.fsPath,
    line: start.line + 1,
    column: start.character + 1,
    severity: severity === LSP_ERROR ? 'error' : 'warning',
    code: String(code),
    message,
  }));
}

/** An error about a file as a whole. */
export function fileError(path: string, code: string, message: string): Diagnostic {
  return { file: resolve(path), line: 1, column: 1, severity: 'error', code, message };
}

export function fileWarning(path: string, code: string, message: string): Diagnostic {
  return { ...fileError(path, code, message), severity: 'warning' };
}

export function isError({ severity }: Diagnostic): boolean {
  return severity === 'error';
}

export function placeOf({ astNode, range }: CstNode): Pick<Diagnostic, 'file' | 'line' | 'column'> {
  const { line, character } = range.start;
  return { file: AstUtils.getDocument(astNode).uri.fsPath, line: line + 1, column: character + 1 };
}
