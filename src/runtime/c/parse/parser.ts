import { checkNesting, fail, type Location } from '../errors.ts';
import type { Token } from '../preprocess/lexer.ts';
import type { Expression, FunctionDefinition, FunctionSymbol, Program, Variable } from '../tree.ts';
import type { CType } from '../types.ts';

/** What a name stands for: a type, or the expression that a use of it becomes. */
export type Binding = { kind: 'typedef'; type: CType } | { kind: 'value'; expression: Expression };

export interface Scope {
  names: Map<string, Binding>;
  tags: Map<string, CType>;
}

/** The position in one file's tokens, and the names in scope there. The grammar is in the files beside this one. */
export class Parser {
  readonly scopes: Scope[] = [{ names: new Map(), tags: new Map() }];
  /** The function whose body is being read. */
  current?: { symbol: FunctionSymbol; definition: FunctionDefinition };
  private index = 0;
  private depth = 0;
  private readonly end: Token;

  constructor(
    private readonly tokens: readonly Token[],
    readonly program: Program,
    start: Location,
    /** Declares a function of the C library in the file's scope when a name is first used. */
    readonly declareOnDemand?: (parser: Parser, name: string) => void,
  ) {
    this.end = { kind: 'end', text: '', at: tokens.at(-1)?.at ?? start };
  }

  get at(): Location {
    return this.peek().at;
  }

  get scope(): Scope {
    return this.scopes[this.scopes.length - 1];
  }

  peek(ahead = 0): Token {
    return this.tokens[this.index + ahead] ?? this.end;
  }

  next(): Token {
    return this.tokens[this.index++] ?? this.end;
  }

  sees(text: string): boolean {
    return this.peek().text === text;
  }

  accept(text: string): boolean {
    if (!this.sees(text)) return false;
    this.index++;
    return true;
  }

  expect(text: string): void {
    if (this.accept(text)) return;
    // What is missing belongs on the line of the token before.
    this.unexpected(`"${text}"`, text === ';' ? this.peek(-1).at : this.at);
  }

  word(what: string): string {
    return this.peek().kind === 'word' ? this.next().text : this.unexpected(what);
  }

  unexpected(wanted: string, at = this.at): never {
    const { kind, text } = this.peek();
    if (kind === 'stray' && /^["']/.test(text)) fail(this.at, `the quote ${text[0]} is never closed`);
    fail(at, `expected ${wanted}, but found ${kind === 'end' ? 'the end of the file' : `"${text.slice(0, 40)}"`}`);
  }

  /** Reads something that stands between parentheses. */
  bracketed<Result>(parse: () => Result): Result {
    this.expect('(');
    const result = parse();
    this.expect(')');
    return result;
  }

  nested<Result>(parse: () => Result): Result {
    checkNesting(++this.depth, this.at);
    const result = parse();
    this.depth--;
    return result;
  }

  scoped<Result>(parse: () => Result): Result {
    this.scopes.push({ names: new Map(), tags: new Map() });
    const result = parse();
    for (const binding of this.scopes.pop()?.names.values() ?? []) {
      const named = binding.kind === 'value' ? binding.expression : undefined;
      if (named?.kind === 'variable') named.variable.scopeEndLine = this.peek(-1).at.line;
    }
    return result;
  }

  find(name: string): Binding | undefined {
    return this.scopes.findLast((scope) => scope.names.has(name))?.names.get(name);
  }

  findTag(name: string): CType | undefined {
    return this.scopes.findLast((scope) => scope.tags.has(name))?.tags.get(name);
  }

  /** Makes a variable with no name in scope yet: local to the current function, or static. */
  newVariable(name: string, type: CType, at: Location, isStatic = !this.current): Variable {
    const variable: Variable = {
      name,
      type,
      at,
      isStatic,
      reads: 0,
      isAddressed: type.kind === 'array' || type.kind === 'record',
    };
    (isStatic ? this.program.statics : this.current?.definition.locals)?.push(variable);
    return variable;
  }
}
