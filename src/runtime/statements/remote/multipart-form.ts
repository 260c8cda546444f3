/** A field, or with `fileName` a file. All is in Latin-1. */
export interface FormPart {
  name: string;
  content: string;
  fileName?: string;
}

/** The extensions that curl knows, and so the original. */
const TYPES = new Map([
  ['gif', 'image/gif'],
  ['htm', 'text/html'],
  ['html', 'text/html'],
  ['jpeg', 'image/jpeg'],
  ['jpg', 'image/jpeg'],
  ['pdf', 'application/pdf'],
  ['png', 'image/png'],
  ['svg', 'image/svg+xml'],
  ['txt', 'text/plain'],
  ['xml', 'application/xml'],
]);

/** A multipart/form-data body (RFC 7578). */
export function encodeForm(parts: FormPart[]): { boundary: string; body: string } {
  const texts = parts.map((part) => `${headerOf(part)}\r\n\r\n${part.content}\r\n`);
  let boundary = 'fairway';
  do boundary += `-${Math.random().toString(36).slice(2)}`;
  while (texts.some((text) => text.includes(boundary)));
  return { boundary, body: `${texts.map((text) => `--${boundary}\r\n${text}`).join('')}--${boundary}--\r\n` };
}

function headerOf({ name, fileName }: FormPart): string {
  const disposition = `Content-Disposition: form-data; name=${quoted(name)}`;
  if (fileName === undefined) return disposition;
  const type = TYPES.get(/\.(\w+)$/.exec(fileName)?.[1].toLowerCase() ?? '') ?? 'application/octet-stream';
  return `${disposition}; filename=${quoted(fileName)}\r\nContent-Type: ${type}`;
}

function quoted(text: string): string {
  return `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`;
}
