import { fail, type Location } from '../errors.ts';
import { findNative } from '../libc/index.ts';
import type { FunctionSymbol, Variable } from '../tree.ts';
import { signatureOf } from '../types.ts';
import type { Code } from './arithmetic.ts';

/** More than any file has, so that one number holds a file and a line. */
const LINES_IN_FILE = 10_000_000;

/**
 * What the functions of one program share: names and constants. A program's text reaches the JavaScript only here, as
 * JSON or as an identifier that the lexer has restricted to ASCII letters, digits and underscores.
 */
export class Module {
  /** Declarations that come before any function runs. */
  readonly constants: Code[] = [];
  private readonly names = new Map<unknown, Code>();
  private readonly sharedConstants = new Map<Code, Code>();
  private readonly files: string[] = [];

  constructor(
    readonly waiting: ReadonlySet<FunctionSymbol>,
    /** Whether a call through a pointer may wait. */
    readonly pointersWait: boolean,
  ) {}

  nameOf(entity: Variable | FunctionSymbol): Code {
    const name = this.names.get(entity) ?? `${entity.name}$${this.names.size}`;
    this.names.set(entity, name);
    return name;
  }

  /** A value computed once, when the program loads. */
  constant(code: Code): Code {
    const name = `k${this.constants.length}`;
    this.constants.push(`const ${name} = ${code};`);
    return name;
  }

  literal(text: string): Code {
    return this.shared(`literal(${JSON.stringify(text)})`);
  }

  functionCode(symbol: FunctionSymbol, at: Location): Code {
    if (symbol.definition) return this.nameOf(symbol);
    if (!findNative(symbol.name)) fail(at, `function "${symbol.name}" is declared, but no file defines it`);
    return this.shared(`machine.native(${JSON.stringify(symbol.name)})`);
  }

  functionPointer(symbol: FunctionSymbol, at: Location): Code {
    const signature = signatureOf(symbol.type.returns, symbol.type.parameters ?? []);
    return this.shared(
      `functionPointer(${this.functionCode(symbol, at)}, "${signature}", ${this.waiting.has(symbol)})`,
    );
  }

  /** A number for a file and line, which a function keeps up to date for the sake of errors. */
  place({ file, line }: Location): Code {
    if (!this.files.includes(file)) this.files.push(file);
    return String(this.files.indexOf(file) * LINES_IN_FILE + line);
  }

  /** Declares `failAt(thrown, place)`. */
  failureCode(): Code {
    const file = `${JSON.stringify(this.files)}[Math.floor(place / ${LINES_IN_FILE})]`;
    return `const failAt = (thrown, place) => locate(thrown, ${file}, place % ${LINES_IN_FILE});`;
  }

  private shared(code: Code): Code {
    const name = this.sharedConstants.get(code) ?? this.constant(code);
    this.sharedConstants.set(code, name);
    return name;
  }
}
