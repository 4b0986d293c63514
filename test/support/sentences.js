import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

/** The key of every t`…` in a folder, as @vscode/l10n looks it up. */
export function sentencesIn(folder) {
  const keys = new Set();
  function visit(node) {
    if (ts.isTaggedTemplateExpression(node) && node.tag.getText() === 't') {
      const { head = node.template, templateSpans = [] } = node.template;
      keys.add(
        head.text + templateSpans.map((span, index) => `{${index}}${span.literal.text}`).join(''),
      );
    }
    node.forEachChild(visit);
  }
  for (const name of readdirSync(folder, { recursive: true }).filter(file =>
    /\.tsx?$/.test(file),
  )) {
    visit(
      ts.createSourceFile(
        name,
        readFileSync(join(folder, name), 'utf8'),
        ts.ScriptTarget.Latest,
        true,
      ),
    );
  }
  return [...keys].sort();
}
