export interface Location {
  file: string;
  line: number;
}

/** A fault in C source. The language that embeds the C turns it into its own kind of compile error. */
export class SourceError extends Error {
  constructor(
    message: string,
    readonly at: Location,
  ) {
    super(message);
  }
}

export function fail(at: Location, message: string): never {
  throw new SourceError(message, at);
}

/** For valid C that we do not run. */
export function unsupported(at: Location, construct: string): never {
  fail(at, `${construct} is outside the C subset that Fairway runs (see docs/c-subset.md)`);
}

/** How deep brackets, blocks, operators and macro calls may nest. It keeps every phase within the stack. */
const MAX_NESTING = 400;

/** Of one function or call. C promises 127, and JavaScript refuses a call of some tens of thousands. */
const MAX_ARGUMENTS = 1000;

export function checkArgumentCount(count: number, at: Location): void {
  if (count > MAX_ARGUMENTS) fail(at, `a function cannot take more than ${MAX_ARGUMENTS} arguments`);
}

export function checkNesting(depth: number, at: Location): void {
  if (depth > MAX_NESTING) fail(at, `the code nests more than ${MAX_NESTING} levels deep`);
}
