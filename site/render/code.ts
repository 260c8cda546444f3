import type { DialectName } from '../../src/runtime/dialects/dialect.ts';
import { lexiconOf } from '../highlight/lexicon.ts';
import { type Language, tokenize } from '../highlight/tokens.ts';
import { type Content, type Html, html } from '../html.ts';

export interface CodeStyle {
  language: Language;
  dialect: DialectName;
  /** Where a statement is described, if not here. */
  hrefOf?(statement: string): string | undefined;
}

function highlighted(code: string, { language, dialect, hrefOf }: CodeStyle): Content {
  const parts: Content[] = [];
  let end = 0;
  for (const { kind, from, to } of tokenize(code, language, lexiconOf(dialect))) {
    const text = code.slice(from, to);
    const href = kind === 'statement' ? hrefOf?.(text) : undefined;
    parts.push(
      code.slice(end, from),
      // A shortcut for the mouse: as tab stops, these links would bury the page's own.
      href
        ? html`<a class="t-statement" href="${href}" tabindex="-1">${text}</a>`
        : html`<span class="t-${kind}">${text}</span>`,
    );
    end = to;
  }
  return [parts, code.slice(end)];
}

/** It takes the focus, so that the keyboard can scroll a long line. */
export function codeBlock(code: string, style?: CodeStyle): Html {
  return html`<pre tabindex="0"><code>${style ? highlighted(code, style) : code}</code></pre>`;
}
