/** Spellings of a request path that name one handler: hyphens and underscores are alike, and outer slashes optional. */
export function handlerKey(path: string): string {
  return path.replace(/^\/|\/$/g, '').replaceAll('-', '_');
}
