import type { ComponentChildren } from 'preact';
import { renderToString } from 'preact-render-to-string';
import { language } from '../model/common/wording.js';

/** Returns a self-contained HTML page with no script. */
export function documentOf(title: string, style: string, body: ComponentChildren): string {
  return `<!DOCTYPE html>\n${renderToString(
    <html lang={language()}>
      <head>
        <meta charset="utf-8" />
        <meta
          http-equiv="Content-Security-Policy"
          content="default-src 'none'; style-src 'unsafe-inline'"
        />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{title}</title>
        <style dangerouslySetInnerHTML={{ __html: style }} />
      </head>
      <body>
        <main>
          <h1>{title}</h1>
          {body}
        </main>
      </body>
    </html>,
  )}\n`;
}
