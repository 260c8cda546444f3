import type { CodeFacts, Language, Place } from '../languages/language.ts';
import type { Addition, RunFile } from '../results.ts';

export interface Line {
  text: string;
  /** The page's block that it comes from, and its line there, from 1. */
  origin?: { block: string; line: number };
  /** It prints a variable's value for the suite. */
  isProbe?: boolean;
}

/** The files of an example while the planner adds to them. A line keeps its identity as others are inserted. */
export class Draft {
  readonly additions: Addition[] = [];
  private readonly files = new Map<string, Line[]>();
  /** The files as `facts` last saw them, which is what its line numbers refer to. */
  private analysed = new Map<string, Line[]>();
  private cached: { facts: CodeFacts | undefined } | undefined;

  constructor(
    readonly language: Language,
    readonly extension: string,
  ) {}

  get sourceNames(): string[] {
    return [...this.files.keys()].filter((name) => this.isSource(name));
  }

  isSource(name: string): boolean {
    return name.endsWith(this.extension);
  }

  has(name: string): boolean {
    return this.files.has(name);
  }

  replace(name: string, lines: Line[]): void {
    this.files.set(name, lines);
    this.cached = undefined;
  }

  move(name: string, newName: string): void {
    this.append(newName, this.files.get(name) ?? []);
    this.files.delete(name);
  }

  /** Adds lines to a file, which is made if need be. */
  append(name: string, lines: Line[]): void {
    this.replace(name, [...(this.files.get(name) ?? []), ...lines]);
  }

  addHandler(path: string, body: Line[]): void {
    const { opening, closing } = this.language.handler(path, textsOf(body));
    this.append(this.language.fileOf(path), [...linesOf(opening), ...body, ...linesOf(closing)]);
  }

  note(description: string, code?: string, source: Addition['source'] = 'rule'): void {
    this.additions.push({ source, description, ...(code !== undefined && { code }) });
  }

  facts(): CodeFacts | undefined {
    if (!this.cached) {
      this.analysed = new Map([...this.files].map(([name, lines]) => [name, lines.filter((line) => !line.isProbe)]));
      this.cached = { facts: this.language.analyse(this.render(false)) };
    }
    return this.cached.facts;
  }

  /** The line at a place that the last `facts` gave. */
  lineAt({ file, line }: Place): Line | undefined {
    return this.analysed.get(file)?.[line - 1];
  }

  /** Where the last `facts` had a line of one of the page's blocks. */
  placeOf(block: string, line: number): Place | undefined {
    for (const [file, lines] of this.analysed) {
      const index = lines.findIndex(({ origin }) => origin?.block === block && origin.line === line);
      if (index >= 0) return { file, line: index + 1 };
    }
    return undefined;
  }

  insert(side: 'before' | 'after', place: Place, added: Line[]): void {
    const [lines, anchor] = [this.files.get(place.file), this.lineAt(place)];
    if (!lines || !anchor) return;
    lines.splice(lines.indexOf(anchor) + (side === 'after' ? 1 : 0), 0, ...added);
    if (!added.every((line) => line.isProbe)) this.cached = undefined;
  }

  /** Adds lines after a statement of the last `facts`, however many lines that takes. */
  insertAfter({ file, endLine }: { file: string; endLine: number }, added: Line[]): void {
    this.insert('after', { file, line: endLine }, added);
  }

  /** Changes text within lines. Says whether there was any to change. */
  rewrite(pattern: RegExp, replacement: string): boolean {
    const lines = [...this.files.values()].flat().filter(({ text }) => text.search(pattern) >= 0);
    for (const line of lines) line.text = line.text.replace(pattern, replacement);
    if (lines.length > 0) this.cached = undefined;
    return lines.length > 0;
  }

  render(withProbes: boolean): RunFile[] {
    return [...this.files].map(([name, lines]) => ({
      name,
      content: lines.map(({ text, isProbe }) => (withProbes || !isProbe ? `${text}\n` : '')).join(''),
    }));
  }
}

export function linesOf(code: string | string[], block?: string): Line[] {
  const texts = typeof code === 'string' ? code.replace(/\n$/, '').split('\n') : code;
  return texts.map((text, index) => (block ? { text, origin: { block, line: index + 1 } } : { text }));
}

export const textsOf = (lines: Line[]): string[] => lines.map(({ text }) => text);
