import * as vscode from 'vscode';
import { language } from '../../model/common/wording.js';

/**
 * Returns the page's HTML, an empty shell. Users' text reaches the page only as data, and the page
 * can load nothing but its own script and style sheet.
 */
export function pageHtml(webview: vscode.Webview, dist: vscode.Uri, script = 'webview.js'): string {
  const nonce = crypto.randomUUID();
  const address = (name: string): string =>
    webview.asWebviewUri(vscode.Uri.joinPath(dist, name)).toString();
  return `<!DOCTYPE html>
<html lang="${language()}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>PAHD</title>
<link rel="stylesheet" href="${address('webview.css')}">
</head>
<body><div id="page"></div><script nonce="${nonce}" src="${address(script)}"></script></body>
</html>`;
}
