import { foldersOf, USER_FOLDER } from '../../apps/folders.ts';
import { folderOf } from '../../library/files.ts';
import { RequestError } from '../../request/errors.ts';
import type { Request } from '../../request/request.ts';
import { flag, input, output, word } from '../../table/clauses.ts';
import { type Arguments, statement } from '../../table/statement.ts';
import { encodeUtf8 } from '../../values/latin1.ts';
import type { Str } from '../../values/str.ts';
import { type Answers, answer, questionsOf } from './information.ts';

const LEAST_STACK_DEPTH = 100;

export const VENDORS = { SQLITE: 'sqlite', POSTGRES: 'postgres', MARIADB: 'mariadb' };

const clauses = {
  name: flag(),
  directory: flag(),
  fileDirectory: flag(),
  traceDirectory: flag().only('gliimly', 'golf'),
  rootDirectory: flag().only('golf'),
  userDirectory: flag().only('rimstone'),
  socketFile: flag().only('rimstone'),
  user: input('string').optional().only('rimstone'),
  application: input('string').optional().only('rimstone'),
  dbVendor: word().optional(),
  uploadSize: flag(),
  path: flag(),
  isService: flag(),
  stackDepth: flag().only('rimstone'),
  to: output((given) => {
    if (given.has('isService')) return 'bool';
    return given.has('uploadSize') || given.has('stackDepth') ? 'number' : 'string';
  }),
};

/** What holds a user's applications. Another user is taken to keep them where RimStone does. */
function rootOf(request: Request, user: Str | undefined): string {
  const { machine } = request.host;
  if (user === undefined || user.cText === machine.user()?.name) return folderOf(request, 'root');
  const account = machine.user(user.cText);
  if (!account) throw new RequestError(`there is no user ${user.cText}`);
  return account.home;
}

export function vendorOf({ application }: Request, database: string): string {
  return application.program.databases.find(({ name }) => name === database)?.vendor ?? '';
}

const answers: Answers<Arguments<typeof clauses>> = {
  name: ({ application }) => encodeUtf8(application.settings.name),
  directory: (request) => folderOf(request, 'home'),
  fileDirectory: (request) => folderOf(request, 'files'),
  traceDirectory: (request) => folderOf(request, 'trace'),
  rootDirectory: (request) => folderOf(request, 'root'),
  userDirectory: (request, { user }) => rootOf(request, user) + USER_FOLDER,
  socketFile(request, { user, application }) {
    const name = application?.cText ?? request.application.settings.name;
    return foldersOf(request.dialect.name, rootOf(request, user), name).socket;
  },
  dbVendor: (request, { dbVendor = '' }) => vendorOf(request, dbVendor),
  uploadSize: ({ application }) => application.settings.uploadLimit,
  path: ({ application }) => encodeUtf8(application.settings.path),
  isService: ({ application }) => application.settings.isService,
  stackDepth: ({ application }) => application.callDepthLimit,
};

const getApp = statement({
  name: 'get-app',
  clauses,
  constants: VENDORS,
  exactlyOne: [questionsOf(answers)],
  onlyWith: { application: 'socketFile' },
  validate(emitter, { dbVendor, user, userDirectory, socketFile }) {
    if (user && !userDirectory && !socketFile) emitter.fail('user goes only with user-directory or socket-file');
    if (dbVendor !== undefined && !emitter.options.databases?.some(({ name }) => name === dbVendor)) {
      emitter.fail(`the application has no database ${dbVendor}: name it in --db`);
    }
  },
  run: (request, args) => ({ to: answer(answers, request, args) }),
});

const setApp = statement({
  name: 'set-app',
  dialects: ['rimstone'],
  clauses: { stackDepth: input('number').literal() },
  validate(emitter, { stackDepth }) {
    if (Number(stackDepth.constant) < LEAST_STACK_DEPTH) emitter.fail(`stack-depth is at least ${LEAST_STACK_DEPTH}`);
  },
  run({ application }, { stackDepth }) {
    application.callDepthLimit = Number(stackDepth);
  },
});

export const applicationEntries = [getApp, setApp];
