import { invocationFor } from '../../runtime/apps/command-request.ts';
import { processInvocation } from '../../runtime/apps/process-invocation.ts';
import { buildProject } from '../../runtime/apps/project.ts';
import { runProgram } from '../../runtime/apps/run-program.ts';
import { DIALECTS } from '../../runtime/dialects/dialect.ts';
import { UserError } from '../../runtime/user-error.ts';
import { commandLine, runCommand } from '../command.ts';
import { dialectOption } from '../options.ts';

export function run(args: string[]): Promise<number> {
  const command = commandLine('run', 'Build a program and make one request of it.', [
    'fairway run hello.golf',
    "fairway run shop '/order/item=7?count=2'",
    'fairway run shop /import --method POST --content prices.json --content-type application/json',
  ])
    .argument('<file-or-dir>', 'a source file, which may be bare statements, or a folder of them')
    .argument('[request]', 'a request path with its parameters; by default the first public handler')
    .argument('[args...]', 'arguments for the program, after --')
    .option('--header', 'print the HTTP header too')
    .option('--method <name>', 'the request method', 'GET')
    .option('--content <file>', 'the body of the request')
    .option('--content-type <type>', 'the type of that body')
    .option('--db <list>', 'databases as "VENDOR:FILE ..."; by default each is an SQLite file')
    .option('--public', 'handlers are public unless they say otherwise')
    .addOption(dialectOption('by default it is detected'));
  return runCommand(command, args, async () => {
    const [path, asked = '', ...programArgs] = command.args;
    const { header, method, content, contentType, db, dialect, public: publicByDefault } = command.opts();
    const invocation = processInvocation();
    const built = await buildProject(path, { db, dialect, publicByDefault }, invocation);
    const { program, settings } = built;
    for (const warning of program.warnings) invocation.stderr(`${warning}\n`);
    const namesHandler = !/^(\?|$)/.test(asked);
    const handler = namesHandler ? '' : program.handlers.find(({ isPublic }) => isPublic)?.path;
    if (handler === undefined) throw new UserError(`${path} has no public handler: mark one "public", or use --public`);
    const url = (handler + asked).replace(/^\/?/, '/');
    const request = { applicationPath: settings.path, url, method, content, contentType, silentHeader: !header };
    const result = await runProgram(built, programArgs, invocationFor(request, DIALECTS[program.dialect], invocation));
    return result.exitStatus || Number(result.failed);
  });
}
