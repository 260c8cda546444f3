import { type FileKind, SystemError } from '../../host/system.ts';
import { attempt, pathOf } from '../../library/files.ts';
import type { Request } from '../../request/request.ts';
import { flag, input, output } from '../../table/clauses.ts';
import { statement } from '../../table/statement.ts';
import { Status } from '../../values/status.ts';
import { Str } from '../../values/str.ts';

/** The constants for the kinds of file that RimStone tells apart. */
const FILE_TYPES = { FILE: 1, DIR: 2, CHAR: 3, FIFO: 4, SOCK: 5, BLOCK: 6, LINK: 7, UNKNOWN: 8 };
const { FILE, DIR, CHAR, FIFO, SOCK, BLOCK, LINK, UNKNOWN } = FILE_TYPES;

export const TYPE_OF_KIND: Record<FileKind, number> = {
  file: FILE,
  folder: DIR,
  character: CHAR,
  fifo: FIFO,
  socket: SOCK,
  block: BLOCK,
  link: LINK,
  unknown: UNKNOWN,
};

interface Facts {
  size: number;
  type: number;
  mode: number;
  path: Str;
  name: Str;
  hardLink: boolean;
}

/** As POSIX's `dirname` and `basename`. */
export function splitPath(path: string): { folder: string; name: string } {
  let end = path.length;
  while (end > 0 && path[end - 1] === '/') end--;
  if (end === 0) return path === '' ? { folder: '.', name: '.' } : { folder: '/', name: '/' };
  const start = path.lastIndexOf('/', end - 1) + 1;
  return { folder: path.slice(0, start) || '.', name: path.slice(start, end) };
}

function fileOrFolder(kind: FileKind): number {
  return kind === 'folder' ? DIR : FILE;
}

function factsOf(request: Request, file: Str, wantsPath: boolean, typeOf: (kind: FileKind) => number): Facts {
  const { files } = request.host;
  const { folder, name } = splitPath(file.cText);
  const resolved = wantsPath ? attempt(() => files.realPath(pathOf(request, new Str(folder)))) : '';
  const names = { path: new Str(resolved instanceof SystemError ? '' : resolved), name: new Str(name) };
  const found = attempt(() => files.status(pathOf(request, file)));
  if (found instanceof SystemError) {
    request.errno = found.errno;
    return { ...names, size: Status.ERR_FAILED, type: Status.ERR_FAILED, mode: Status.ERR_FAILED, hardLink: false };
  }
  const { size, kind, mode, links } = found;
  return { ...names, size, type: typeOf(kind), mode, hardLink: kind !== 'folder' && links > 1 };
}

const facts = {
  subject: input('string'),
  size: output('number').optional(),
  type: output('number').optional(),
  path: output('string').optional(),
  name: output('string').optional(),
  mode: output('number').optional(),
};

const statFile = statement({
  name: 'stat-file',
  dialects: ['golf'],
  needs: 'files',
  constants: { FILE, DIR },
  clauses: facts,
  atLeastOne: [['size', 'type', 'path', 'name', 'mode']],
  run: (request, { subject, path }) => factsOf(request, subject, path, fileOrFolder),
});

const statFileWithLinks = statement({
  name: 'stat-file',
  dialects: ['rimstone'],
  needs: 'files',
  constants: FILE_TYPES,
  clauses: { ...facts, softLink: output('bool').optional(), hardLink: output('bool').optional() },
  atLeastOne: [['size', 'type', 'path', 'name', 'mode', 'softLink', 'hardLink']],
  run: (request, { subject, path, softLink }) => ({
    ...factsOf(request, subject, path, (kind) => TYPE_OF_KIND[kind]),
    softLink: softLink && attempt(() => request.host.files.isLink(pathOf(request, subject))) === true,
  }),
});

const ONE_FACT = ['size', 'type', 'path', 'name'] as const;

const statFileTo = statement({
  name: 'stat-file',
  dialects: ['gliimly'],
  needs: 'files',
  constants: { FILE, DIR },
  clauses: {
    subject: input('string'),
    size: flag(),
    type: flag(),
    path: flag(),
    name: flag(),
    to: output((given) => (given.has('size') || given.has('type') ? 'number' : 'string')),
  },
  exactlyOne: [ONE_FACT],
  run(request, args) {
    const [asked] = ONE_FACT.filter((fact) => args[fact]);
    return { to: factsOf(request, args.subject, args.path, fileOrFolder)[asked] };
  },
});

export const statFileEntries = [statFile, statFileWithLinks, statFileTo];
