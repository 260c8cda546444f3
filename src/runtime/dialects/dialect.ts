import type { TypeName } from '../values/types.ts';

export type DialectName = 'vely' | 'gliimly' | 'golf' | 'rimstone';

/** What expressions may hold, beyond whole-number arithmetic. */
export type ExpressionFeature = 'concatenation' | 'logic' | 'hexadecimal' | 'bitwise' | 'doubles';

/** One version of the language. Statements and clauses say for themselves which versions have them. */
export interface Dialect {
  name: DialectName;
  title: string;
  /** The release whose behaviour this follows. */
  version: string;
  extension: string;
  constantPrefix: string;
  builder: string;
  manager: string;
  /** The request variable that, set to "yes", drops the HTTP header. */
  silentHeaderVariable: string;
  expressions: readonly ExpressionFeature[];
  /** Types that this version calls by another name. */
  typeNames: Partial<Record<TypeName, string>>;
  /** Constants that this version calls by another name, without the prefix. */
  constantNames: Record<string, string>;
  /** Whether a statement that fails with no status clause stops the request. */
  stopsOnUncheckedFailure: boolean;
  /** Whether a variable that is never used stops the build. Gliimly lets so many through that none is refused. */
  refusesUnusedVariables: boolean;
  /** Whether each parameter has one type in the whole application, and must be set before it is read. */
  strictParameters: boolean;
  /** Whether a called handler that just ends gives 0, and not the last value returned. */
  resetsReturnValue: boolean;
  /** The exit status of a stopped request, where it is not simply the last one set. */
  stoppedExitStatus?: number;
  /** Whether print-out shows a bool, as 1 or 0. */
  printsBools: boolean;
  /** The conversions that a format may hold, without width or precision. */
  formatConversions: readonly string[];
  /** How deep handlers may call each other, until a program says otherwise. */
  callDepth: number;
  /** Whether a character above U+FFFF may be written as \U and eight digits. */
  hasLongEscapes: boolean;
  /** The smallest size that a hash reports. */
  leastHashSize: number;
  /** The bytes of a message that lie between a value's length and the value. */
  reservedMessageBytes: number;
  /** Whether a request is refused for a parameter whose name is not valid, or comes twice. */
  checksInputNames: boolean;
  /** Whether an upload is described by parameters, as opposed to get-upload. */
  uploadsAreParameters: boolean;
  /** Whether using a file that is not open stops the request, whatever status clause there is. */
  stopsOnClosedFile: boolean;
  /** What the client is told when an error other than report-error stops the request. */
  stoppedNotice?: string;
  /** What a printed script sets the silent-header variable to when it wants a header. By default it unsets it. */
  notSilent?: string;
}

const golf: Dialect = {
  name: 'golf',
  title: 'Golf',
  version: '601.4.41',
  extension: '.golf',
  constantPrefix: 'GG_',
  builder: 'gg',
  manager: 'mgrg',
  silentHeaderVariable: 'GG_SILENT_HEADER',
  expressions: ['concatenation', 'logic', 'hexadecimal'],
  typeNames: {},
  constantNames: {},
  stopsOnUncheckedFailure: true,
  refusesUnusedVariables: true,
  strictParameters: false,
  resetsReturnValue: false,
  printsBools: false,
  formatConversions: ['s', 'c', 'ld', 'lo', 'lx'],
  callDepth: 1_000_000,
  hasLongEscapes: false,
  leastHashSize: 256,
  reservedMessageBytes: 0,
  checksInputNames: false,
  uploadsAreParameters: true,
  stopsOnClosedFile: false,
};

const gliimly: Dialect = {
  ...golf,
  name: 'gliimly',
  title: 'Gliimly',
  version: '136',
  extension: '.gliim',
  expressions: [],
  typeNames: { hash: 'array', tree: 'index', 'tree-cursor': 'index-cursor' },
  constantNames: { ERR_UTF: 'ERR_UTF8' },
  leastHashSize: 10,
  stopsOnUncheckedFailure: false,
  refusesUnusedVariables: false,
  formatConversions: ['s', 'c', 'ld'],
};

const rimstone: Dialect = {
  ...golf,
  name: 'rimstone',
  title: 'RimStone',
  version: '5.0.0',
  extension: '.rim',
  constantPrefix: 'RIM_',
  builder: 'rim',
  manager: 'mrim',
  silentHeaderVariable: 'RIM_SILENT_HEADER',
  expressions: [...golf.expressions, 'bitwise', 'doubles'],
  strictParameters: true,
  resetsReturnValue: true,
  stoppedExitStatus: 107,
  callDepth: 300,
  printsBools: true,
  formatConversions: [...golf.formatConversions, ...'hd hu ho hx hhd hhu hho hhx f e g'.split(' ')],
  hasLongEscapes: true,
  reservedMessageBytes: 8,
  checksInputNames: true,
  uploadsAreParameters: false,
  stopsOnClosedFile: true,
  stoppedNotice: 'Your request has produced an error. Please check error log for more details.\n',
};

const vely: Dialect = {
  ...gliimly,
  name: 'vely',
  title: 'Vely',
  version: '18.4.0',
  extension: '.vely',
  constantPrefix: 'VV_',
  builder: 'vv',
  manager: 'vf',
  silentHeaderVariable: 'VV_SILENT_HEADER',
  typeNames: {},
  notSilent: 'no',
};

/** Oldest first. */
export const DIALECTS: Record<DialectName, Dialect> = { vely, gliimly, golf, rimstone };

export const DIALECT_NAMES = Object.keys(DIALECTS) as DialectName[];

/** The versions that the statement table describes. Vely is C, and has a front end of its own. */
export const TABLE_DIALECTS: readonly DialectName[] = ['gliimly', 'golf', 'rimstone'];

export function dialectOfFile(path: string): Dialect | undefined {
  return Object.values(DIALECTS).find(({ extension }) => path.toLowerCase().endsWith(extension));
}

export function typeNameIn(dialect: Dialect, type: TypeName): string {
  return dialect.typeNames[type] ?? type;
}

export function constantNameIn(dialect: Dialect, name: string): string {
  return dialect.constantPrefix + (dialect.constantNames[name] ?? name);
}

/** C that goes with the sources of any dialect. */
export const C_EXTENSIONS = ['.c', '.h'];

export function isCFile(path: string): boolean {
  return C_EXTENSIONS.some((extension) => path.endsWith(extension));
}
