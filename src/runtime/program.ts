import type { DialectName } from './dialects/dialect.ts';
import type { Output } from './request/output.ts';
import type { Request } from './request/request.ts';
import type { Value } from './values/types.ts';

export interface SourceFile {
  /** Relative to the application's source folder, with forward slashes. */
  path: string;
  /** The file's bytes, or Unicode text. */
  content: Uint8Array | string;
  /** The number of its first line, where lines were added before the user's own. By default 1. */
  firstLine?: number;
}

export type DatabaseVendor = 'sqlite' | 'postgres' | 'mariadb';

export interface DatabaseDeclaration {
  /** What follows `@` in a statement. */
  name: string;
  vendor: DatabaseVendor;
  /** The text of its configuration file. */
  configuration: string;
}

export interface BuildOptions {
  /** By default, the one that the files' extensions and words point to. */
  dialect?: DialectName;
  databases?: DatabaseDeclaration[];
  /** The symbols of if-defined, and of the C preprocessor. */
  defines?: Record<string, string>;
  /** Handlers are public unless they say otherwise. */
  publicByDefault?: boolean;
  /** A handler's file must match the start of its path ('prefix', the default) or all of it, or may be any file. */
  handlerFiles?: 'prefix' | 'exact' | 'any';
  allowUnusedVariables?: boolean;
}

/** What a program needs from its host, beyond memory and a clock. */
export type Capability = 'files' | 'programs' | 'network' | 'database' | 'c';

/** A built program. It is plain data, so it can be stored or sent to a worker. */
export interface CompiledProgram {
  dialect: DialectName;
  /** The body of a JavaScript function that takes a `Linker` named `link` and returns `ProgramExports`. */
  code: string;
  /** Which library the code links against. */
  frontEnd: 'golf' | 'vely';
  usesC: boolean;
  /** The parameters that the program names, by slot. */
  parameters: string[];
  databases: DatabaseDeclaration[];
  handlers: { path: string; isPublic: boolean }[];
  needs: Capability[];
  /** Each is ready to print. */
  warnings: string[];
}

/** What compiled code is given when it is loaded. */
export interface Linker {
  /** A function or object of the library, by the name that the compiler gave it. */
  library(name: string): unknown;
  output: Output;
}

/** `depth` is 0 for the handler that the client asked for, and one more with each call. */
export type HandlerFunction = (request: Request, depth: number) => void | Promise<void>;

export interface ProgramExports {
  handlers: Map<string, HandlerFunction>;
  before?: HandlerFunction;
  after?: HandlerFunction;
  /** Parameters are variables of the program, which V8 reaches faster than the cells of an array. */
  setParameter?(slot: number, value: Value): void;
  clearParameters?(): void;
  /** For URLs of another form than Golf's: sets the request's path and inputs. Both parts are as they came. */
  readUrl?(request: Request, pathWithinApplication: string, query: string): void;
}
