import type { PageFormat } from '../model.ts';

/** A file's name without `.gz`, in lower case. */
export const plainName = (file: string): string => file.toLowerCase().replace(/\.gz$/, '');

/** What is in a page decides its format. Its extension only settles whether plain paragraphs are Markdown. */
export function detectFormat(text: string, file: string): PageFormat {
  const start = text.slice(0, 2048).trimStart();
  const hasFence = /^ {0,3}(?:```|~~~)/m.test(text);
  if (/^(?:<\?xml[^>]*>\s*|<!--[^>]*>\s*)*<(?:!doctype html|html|head|body)\b/i.test(start)) return 'html';
  const startsWithRequest = /^[.'](?:\\"|[ \t]*[A-Za-z]{2}\b|\n)/.test(start);
  if (startsWithRequest || (/^\.(?:TH|Dd) /m.test(start) && /^[.'\\]/.test(start))) return 'roff';
  if (hasFence || (/^#{1,2} \S/.test(start) && /^#{2,3} \S/m.test(text))) return 'markdown';
  if (start.startsWith('<') && /<\/(?:pre|p|div|h[1-6])>/i.test(text)) return 'html';
  const isRendered = /^ ?(?:NAME|Purpose:|\.TH )/m.test(text);
  return /\.(?:md|markdown)$/.test(plainName(file)) && !isRendered ? 'markdown' : 'text';
}
