import { processInvocation } from '../../runtime/apps/process-invocation.ts';
import { buildProject } from '../../runtime/apps/project.ts';
import type { BuiltApplication } from '../../runtime/apps/stored-build.ts';
import { serve } from '../../runtime/services/serve.ts';
import { commandLine, runCommand } from '../command.ts';
import { dialectOption, MAX_WORKERS, wholeNumber } from '../options.ts';

export function run(args: string[]): Promise<number> {
  const command = commandLine('serve', 'Build an application and serve it over HTTP, until Ctrl-C.', [
    'fairway serve shop --port 8080 --watch',
    'fairway serve shop --port 8080 --workers 4 --db postgres:shopdb',
  ])
    .argument('<dir>', 'a folder of source files, or one file')
    .option('--port <number>', 'the TCP port; 0 takes any free one', wholeNumber(0, 65535), 8080)
    .option('--host <address>', 'the address to listen on; 0.0.0.0 lets other machines in', '127.0.0.1')
    .option(
      '--workers <count>',
      'how many requests run at once; each worker has its own process-scope data',
      wholeNumber(1, MAX_WORKERS),
      1,
    )
    .option('--watch', 'build again whenever a source file changes')
    .option('--db <list>', 'databases as "VENDOR:FILE ..."; by default each is an SQLite file')
    .option('--name <name>', "the application's name; by default the folder's")
    .option('--path <path>', 'the application path, with which its URLs start; by default /NAME', applicationPath)
    .option('--max-upload <bytes>', 'the longest body of a request', wholeNumber(1, Number.MAX_SAFE_INTEGER))
    .option('--public', 'handlers are public unless they say otherwise')
    .addOption(dialectOption('by default it is detected'));
  return runCommand(command, args, async () => {
    const [source] = command.args;
    const { port, host, workers, watch, db, dialect, public: publicByDefault, name, path, maxUpload } = command.opts();
    const given = Object.entries({ name, path, uploadLimit: maxUpload }).filter(([, value]) => value !== undefined);
    const options = { db, dialect, publicByDefault, settings: Object.fromEntries(given) };
    let built: BuiltApplication;
    await serve({
      host,
      port,
      workers,
      watched: watch ? source : undefined,
      async build() {
        built = await buildProject(source, options, processInvocation());
        for (const warning of built.program.warnings) console.error(warning);
        return built;
      },
      onListening: (origin) => console.log(greeting(built, origin)),
    });
    return 0;
  });
}

function applicationPath(text: string): string {
  return `/${text}`.replace(/\/+/g, '/').replace(/\/$/, '');
}

function greeting({ program, settings }: BuiltApplication, origin: string): string {
  const base = origin + settings.path;
  const urls = program.handlers.filter(({ isPublic }) => isPublic).map(({ path }) => `  ${base}${path}`);
  return [
    `Serving ${settings.name} at ${origin}`,
    ...(urls.length > 0 ? urls : ['  No handler is public: mark one "public", or use --public.']),
    `Its data is in ${settings.folders.home}`,
  ].join('\n');
}
