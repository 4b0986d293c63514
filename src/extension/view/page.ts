import * as vscode from 'vscode';
import { language } from '../../model/common/wording.js';

/** The page is an empty shell: users' text reaches it only as data, and it can load nothing but our two files. */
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
