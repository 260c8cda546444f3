import { Application } from '../../src/runtime/application.ts';
import { compile } from '../../src/runtime/compile.ts';
import { DIALECTS } from '../../src/runtime/dialects/dialect.ts';
import { nodeHost } from '../../src/runtime/host/node/node-host.ts';

/** The files of an application: `source` is a map of them, a program, or statements to wrap in a handler for /t. */
export function sourceFiles(source, dialect = 'golf') {
  if (typeof source !== 'string') return Object.entries(source).map(([path, content]) => ({ path, content }));
  const path = `t${DIALECTS[dialect].extension}`;
  if (/^\s*(begin-handler|%%)/m.test(source)) return [{ path, content: source }];
  return [{ path, content: `begin-handler /t public\n${source}\nend-handler\n`, firstLine: 0 }];
}

/** One request, with no header unless `variables` asks for it. Output is Latin-1: one character a byte. */
export async function ask(application, url = '/t', { variables = {}, body = undefined } = {}) {
  const [path, query = ''] = url.split(/\?(.*)/s);
  const cgi = {
    REQUEST_METHOD: 'GET',
    SCRIPT_NAME: application.settings.path,
    PATH_INFO: path,
    QUERY_STRING: query,
    [application.dialect.silentHeaderVariable]: 'yes',
    ...variables,
  };
  const answer = { stdout: '', stderr: '' };
  const outcome = await application.handle(
    { variables: new Map(Object.entries(cgi)), body },
    {
      head: (header) => (answer.stdout += header),
      body: (bytes) => (answer.stdout += Buffer.from(bytes).toString('latin1')),
      error: (text) => (answer.stderr += text),
      end() {},
    },
  );
  return { ...answer, ...outcome };
}

export async function loadGolf(source, { host = nodeHost(), settings = {}, ...options } = {}) {
  return Application.load(await compile(sourceFiles(source, options.dialect), options), host, settings);
}

/** Builds `source` in this process and asks it once. Takes `BuildOptions`, and `url`, `host` and `settings`. */
export async function runGolf(source, { url = '/t', ...options } = {}) {
  const application = await loadGolf(source, options);
  try {
    return await ask(application, url);
  } finally {
    await application.close();
  }
}

/** The message with which `source` fails to build. */
export async function buildError(source, options = {}) {
  try {
    await compile(sourceFiles(source, options.dialect), options);
  } catch (error) {
    if (error.name !== 'CompileError') throw error;
    return error.message;
  }
  throw new Error('it built');
}
