import { checkNesting, fail, type Location } from '../errors.ts';
import { quote, spell, type Token, tokenize } from './lexer.ts';

interface Macro {
  /** Absent for a macro that takes no arguments. */
  parameters?: string[];
  variadic: boolean;
  body: Token[];
}

/** Marks, among the tokens still to read, where a macro's expansion ends. */
interface ExpansionEnd {
  kind: 'expansionEnd';
  name: string;
}

type Pending = (Token | ExpansionEnd)[];

/** A few short macros or headers can multiply without end, so one file may grow only this far. */
const MAX_TOKENS = 3_000_000;
const COMPUTED = new Set(['__FILE__', '__LINE__']);

/** The macros of one source file, and their expansion. */
export class Macros {
  private readonly defined = new Map<string, Macro>();
  private readonly expanding = new Set<string>();
  private tokensMade = 0;

  /** `predefined` holds the macros of the system's headers as text, read when first used. */
  constructor(private readonly predefined: Map<string, string>) {}

  has(name: string): boolean {
    return this.defined.has(name) || this.predefined.has(name) || COMPUTED.has(name);
  }

  remove(name: string): void {
    this.defined.delete(name);
    this.predefined.delete(name);
  }

  /** Takes what follows `#define`. */
  define(tokens: Token[], at: Location): void {
    const [name, open] = tokens;
    if (name?.kind !== 'word') fail(at, '#define needs a name');
    if (open?.text !== '(' || open.followsSpace) {
      this.defined.set(name.text, { variadic: false, body: tokens.slice(1) });
      return;
    }
    const close = tokens.findIndex((token) => token.text === ')');
    const list = tokens.slice(2, close).map((token) => token.text);
    const parameters = list.length > 0 ? list.join('').split(',') : [];
    const variadic = list.at(-1) === '...';
    if (variadic) parameters.push(parameters.pop()?.slice(0, -3) || '__VA_ARGS__');
    if (close < 0 || !parameters.every((parameter) => /^[A-Za-z_]\w*$/.test(parameter))) {
      fail(at, `the parameters of macro ${name.text} must be names, with commas between them`);
    }
    this.defined.set(name.text, { parameters, variadic, body: tokens.slice(close + 1) });
  }

  spend(tokens: number, at: Location): void {
    this.tokensMade += tokens;
    if (this.tokensMade > MAX_TOKENS) fail(at, `macros and headers grow this file past ${MAX_TOKENS} tokens`);
  }

  expand(tokens: readonly Token[], depth = 0): Token[] {
    const pending: Pending = tokens.toReversed();
    const result: Token[] = [];
    for (let token = this.next(pending); token; token = this.next(pending)) {
      const macro = token.kind === 'word' && !token.isFinal ? this.find(token) : undefined;
      if (macro && this.expanding.has(token.text)) result.push({ ...token, isFinal: true });
      else if (!macro || (macro.parameters && !this.opensCall(pending))) result.push(token);
      else this.replace(token, macro, pending, depth);
    }
    return result;
  }

  private find({ text: name, at }: Token): Macro | undefined {
    if (COMPUTED.has(name)) {
      return { variadic: false, body: tokenize(name === '__LINE__' ? String(at.line) : quote(at.file), at) };
    }
    const definition = this.defined.has(name) ? undefined : this.predefined.get(name);
    if (definition) this.define(tokenize(definition, at), at);
    return this.defined.get(name);
  }

  private next(pending: Pending): Token | undefined {
    for (let item = pending.pop(); item; item = pending.pop()) {
      if (item.kind !== 'expansionEnd') return item;
      this.expanding.delete(item.name);
    }
    return undefined;
  }

  private opensCall(pending: Pending): boolean {
    const token = this.next(pending);
    if (token && token.text !== '(') pending.push(token);
    return token?.text === '(';
  }

  private replace(name: Token, macro: Macro, pending: Pending, depth: number): void {
    checkNesting(depth, name.at);
    const args = macro.parameters ? this.readArguments(name, macro, pending) : new Map<string, Token[]>();
    const body = this.substitute(macro, args, name.at, depth);
    this.expanding.add(name.text);
    pending.push({ kind: 'expansionEnd', name: name.text });
    for (let index = body.length - 1; index >= 0; index--) {
      const followsSpace = index === 0 ? name.followsSpace : body[index].followsSpace;
      pending.push({ ...body[index], at: name.at, followsSpace });
    }
  }

  private readArguments(name: Token, { parameters = [], variadic }: Macro, pending: Pending): Map<string, Token[]> {
    const args: Token[][] = [[]];
    for (let open = 1; ; ) {
      const token = this.next(pending) ?? fail(name.at, `the call of macro ${name.text} is never closed`);
      this.spend(1, name.at);
      if (token.text === '(') open++;
      if (token.text === ')' && --open === 0) break;
      const separates = token.text === ',' && open === 1 && !(variadic && args.length === parameters.length);
      if (separates) args.push([]);
      else args[args.length - 1].push(token);
    }
    if (variadic && args.length === parameters.length - 1) args.push([]);
    const count = parameters.length === 0 && args.length === 1 && args[0].length === 0 ? 0 : args.length;
    if (count !== parameters.length) {
      fail(name.at, `macro ${name.text} takes ${parameters.length} argument(s), but has ${count}`);
    }
    return new Map(parameters.map((parameter, index) => [parameter, args[index]]));
  }

  private substitute(macro: Macro, args: Map<string, Token[]>, at: Location, depth: number): Token[] {
    const { body } = macro;
    const result: Token[] = [];
    const expanded = new Map<string, Token[]>();
    let hasLeftOperand = false;
    this.spend(body.length + 1, at);
    for (let index = 0; index < body.length; index++) {
      const token = body[index];
      if (token.text === '##') continue;
      const isPasted = body[index - 1]?.text === '##';
      const quoted = token.text === '#' ? args.get(body[index + 1]?.text) : undefined;
      let piece = args.get(token.text) ?? [token];
      if (quoted) {
        piece = [{ ...token, kind: 'string', text: quote(spell(quoted)) }];
        this.spend(piece[0].text.length, at);
        index++;
      } else if (args.has(token.text) && !isPasted && body[index + 1]?.text !== '##') {
        piece = expanded.get(token.text) ?? this.expand(piece, depth + 1);
        expanded.set(token.text, piece);
      }
      this.spend(piece.length, at);
      // In `, ## __VA_ARGS__` nothing is pasted: the comma goes if there are no arguments.
      const guardsComma = isPasted && macro.variadic && result.at(-1)?.text === ',';
      if (guardsComma && piece.length === 0) result.pop();
      for (const [position, item] of piece.entries()) {
        if (position > 0) result.push(item);
        else if (isPasted && hasLeftOperand && !guardsComma) result.push(this.paste(result.pop() as Token, item, at));
        else result.push({ ...item, followsSpace: token.followsSpace });
      }
      hasLeftOperand = result.length > 0 && (piece.length > 0 || (isPasted && hasLeftOperand));
    }
    return result;
  }

  private paste(left: Token, right: Token, at: Location): Token {
    this.spend(left.text.length + right.text.length, at);
    const tokens = tokenize(left.text + right.text, at);
    if (tokens.length !== 1) fail(at, `pasting ${left.text} and ${right.text} does not give one token`);
    return { ...tokens[0], followsSpace: left.followsSpace };
  }
}
