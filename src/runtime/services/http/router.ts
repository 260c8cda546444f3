import type { Application } from '../../application.ts';

export type Router = (variables: Map<string, string>) => void;

/** Lets a URL leave out the application path: /shop/cart/add and /cart/add reach the same handler. */
export function applicationRouter({ settings, program }: Application): Router {
  const prefix = settings.path;
  const handlers = program.handlers.map(({ path }) => path);
  const namesHandler = (url: string, at: number): boolean =>
    handlers.some((path) => url.startsWith(path, at) && (url[at + path.length] ?? '/') === '/');
  return (variables) => {
    const url = variables.get('SCRIPT_NAME') ?? '';
    const hasPrefix = url.startsWith(prefix) && url[prefix.length] === '/';
    // An application and a handler may have the same name.
    const isWhole = hasPrefix && (!namesHandler(url, 0) || namesHandler(url, prefix.length));
    variables.set('SCRIPT_NAME', prefix);
    variables.set('PATH_INFO', isWhole ? url.slice(prefix.length) : url);
  };
}
