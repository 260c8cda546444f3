import { PageError } from '../../limits.ts';
import { Definitions } from './definitions.ts';
import { evaluate } from './expression.ts';

/** What is left of a page once roff's own programming has run: lines of text, and calls of man's macros. */
export interface Sink {
  line: number;
  text(source: string): void;
  call(name: string, args: string[]): void;
  comment(text: string): void;
  warn(message: string): void;
}

/** Gives the text of the file that `.so` names, or nothing if it may not be read. */
export type Include = (name: string) => string | undefined;

interface Frame {
  lines: string[];
  next: number;
  args: string[];
}

const CONTROL_LINE = /^[.'][ \t]*([^\s\\]*)[ \t]*/;

export class Interpreter {
  private readonly definitions = new Definitions();
  private readonly frames: Frame[] = [];
  private readonly elseBranches: boolean[] = [];

  constructor(
    private readonly sink: Sink,
    private readonly include: Include,
  ) {}

  run(page: string): void {
    this.frames.push({ lines: page.split('\n'), next: 0, args: [] });
    try {
      for (let line = this.nextLine(); line !== undefined; line = this.nextLine()) {
        let rest: string | undefined = this.definitions.interpolate(line, this.frames.at(-1)?.args ?? []);
        while (rest !== undefined) rest = this.execute(rest);
      }
    } catch (error) {
      throw error instanceof PageError ? new PageError(error.message, this.sink.line) : error;
    }
  }

  /** The next line without its comment, joined to those that continue it. */
  private nextLine(): string | undefined {
    let frame = this.frames.at(-1);
    while (frame && frame.next >= frame.lines.length) {
      this.frames.pop();
      frame = this.frames.at(-1);
    }
    if (!frame) return undefined;
    if (this.frames.length === 1) this.sink.line = frame.next + 1;
    let joined = '';
    while (frame.next < frame.lines.length) {
      const { text, comment, continues } = splitLine(frame.lines[frame.next++]);
      if (text === '.' && comment) this.sink.comment(comment);
      joined += text;
      if (!continues) break;
    }
    return joined;
  }

  /** Runs one line. A condition that holds gives back its body, to be run as a line in its turn. */
  private execute(line: string): string | undefined {
    const control = CONTROL_LINE.exec(line);
    if (!control) {
      if (!/^\\\}\s*$/.test(line)) this.sink.text(line);
      return undefined;
    }
    const [start, name] = control;
    const rest = line.slice(start.length);
    if (name === 'do') return `.${rest}`;
    if (name === 'nop') return rest;
    if (name === 'el') return this.branch(this.elseBranches.pop() ?? false, rest);
    if (name === 'if' || name === 'ie' || name === 'while') {
      const { holds, body } = this.definitions.test(rest);
      if (name === 'ie') this.elseBranches.push(!holds);
      if (name === 'while') this.sink.warn('.while loops are not supported, and were left out');
      return this.branch(holds && name !== 'while', body);
    }
    if (name !== '') this.request(name, rest);
    return undefined;
  }

  private branch(isTaken: boolean, body: string): string | undefined {
    if (isTaken) return body.replace(/^\\\{\s*/, '') || undefined;
    let open = braceBalance(body);
    while (open > 0) {
      const line = this.nextLine();
      if (line === undefined) break;
      open += braceBalance(line);
    }
    return undefined;
  }

  private request(name: string, rest: string): void {
    const { strings, registers } = this.definitions;
    const args = splitArguments(rest.replaceAll('\\}', ''));
    const [first = '', second = ''] = args;
    const macro = strings.get(name);
    if (macro !== undefined) this.push(macro, args);
    else if (/^(de|am)1?$/.test(name)) this.define(first, this.readUntil(second), name.startsWith('am'));
    else if (/^[da]s1?$/.test(name)) this.define(first, copied(rest.replace(/^\S*\s*"?/, '')), name.startsWith('as'));
    else if (name === 'ig') this.readUntil(first);
    else if (name === 'nr') this.setRegister(args);
    else if (name === 'rr') registers.delete(first);
    else if (name === 'rm') for (const unwanted of args) strings.delete(unwanted);
    else if (name === 'als') this.copy(second, first);
    else if (name === 'rn') this.rename(first, second);
    else if (name === 'so') this.includeFile(first);
    else this.sink.call(name, args);
  }

  private setRegister([name = '', expression = '', step]: string[]): void {
    const { registers, steps } = this.definitions;
    const start = /^[+-]/.test(expression) ? (registers.get(name) ?? 0) : 0;
    registers.set(name, start + evaluate(expression).value);
    if (step !== undefined) steps.set(name, evaluate(step).value);
  }

  private define(name: string, body: string, isAppended: boolean): void {
    const { strings } = this.definitions;
    strings.set(name, (isAppended ? (strings.get(name) ?? '') : '') + body);
  }

  private copy(from: string, to: string): void {
    const body = this.definitions.strings.get(from);
    if (body !== undefined) this.define(to, body, false);
  }

  private rename(from: string, to: string): void {
    this.copy(from, to);
    this.definitions.strings.delete(from);
  }

  private readUntil(endMacro: string): string {
    let body = '';
    for (let line = this.nextLine(); line !== undefined; line = this.nextLine()) {
      if (CONTROL_LINE.exec(line)?.[1] === (endMacro || '.')) break;
      body += `${copied(line)}\n`;
    }
    return body;
  }

  private includeFile(name: string): void {
    const text = this.include(name);
    if (text === undefined) this.sink.warn(`.so ${name}: there is no such file within the manual, so it was left out`);
    else this.push(text, []);
  }

  private push(text: string, args: string[]): void {
    this.definitions.spend(text.length + 16, this.frames.length);
    if (text !== '') this.frames.push({ lines: text.replace(/\n$/, '').split('\n'), next: 0, args });
  }
}

function splitLine(line: string): { text: string; comment?: string; continues: boolean } {
  for (let index = line.indexOf('\\'); index >= 0; index = line.indexOf('\\', index + 2)) {
    const next = line[index + 1];
    if (next === undefined || next === '#') return { text: line.slice(0, index), continues: true };
    if (next === '"') return { text: line.slice(0, index), comment: line.slice(index + 2).trim(), continues: false };
  }
  return { text: line, continues: false };
}

/** Roff stores a definition with each pair of backslashes made one. */
const copied = (text: string): string => text.replaceAll('\\\\', '\\');

function braceBalance(line: string): number {
  const escapes = line.match(/\\./g) ?? [];
  return escapes.reduce((open, pair) => open + Number(pair === '\\{') - Number(pair === '\\}'), 0);
}

function splitArguments(rest: string): string[] {
  const args = rest.matchAll(/"([^"]*(?:""[^"]*)*)"?|(?=[^ ])[^ \\]*(?:\\.?[^ \\]*)*/gs);
  return [...args].map(([whole, quoted]) => copied(quoted?.replaceAll('""', '"') ?? whole));
}
