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

export function checkNesting(depth: number, at: Location): void {
  if (depth > MAX_NESTING) fail(at, `the code nests more than ${MAX_NESTING} levels deep`);
}
