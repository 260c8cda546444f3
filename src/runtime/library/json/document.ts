import type { Handle } from '../../values/types.ts';
import { unescapeUtf8 } from '../encodings/utf.ts';
import { type JsonEscapes, type JsonFault, scanJson } from './scan.ts';
import { ESCAPED, JsonType, MARK_SIZE, Mark, type Tape } from './tape.ts';

export interface JsonOptions {
  escapes: JsonEscapes;
  /** Whether keys hold the indexes of arrays. */
  enumerates: boolean;
}

/** An object or array that the reader is in. */
interface Level {
  isArray: boolean;
  /** In an array, the index of the current element; in an object, the mark of its name. */
  member: number;
  /** What the keys of its members begin with, once that has been asked for. */
  prefix: string | undefined;
}

/** The leaves of a JSON text, one at a time. A key or value becomes a string only when it is asked for. */
export class JsonDocument implements Handle {
  readonly type = 'json';
  readonly fault: JsonFault | undefined;
  /** The current leaf's `JsonType`. */
  leafType: number = JsonType.NONE;
  private readonly tape: Tape;
  private mark = -MARK_SIZE;
  /** Kept when the reader leaves them, to be used again. */
  private readonly levels: Level[] = [];
  private depth = 0;

  constructor(
    private text: string,
    private readonly options: JsonOptions,
  ) {
    const { tape, fault } = scanJson(text, options.escapes);
    this.tape = tape;
    this.fault = fault;
    this.next();
  }

  /** The names and indexes that lead to the current leaf, such as `"a"[1]."b"`. */
  key(): string {
    if (this.leafType === JsonType.NONE) return '';
    const key = this.pathOf(this.depth - 1);
    return key.length === 0 ? '""' : key;
  }

  value(): string {
    if (this.leafType === JsonType.NONE) return '';
    return this.textOf(this.mark, this.leafType === JsonType.STRING ? 1 : 0);
  }

  next(): void {
    const { levels } = this;
    const { cells, length } = this.tape;
    for (this.mark += MARK_SIZE; this.mark < length; this.mark += MARK_SIZE) {
      const kind = cells[this.mark] & ~ESCAPED;
      if (kind === Mark.CLOSE) this.depth--;
      else if (kind === Mark.NAME) levels[this.depth - 1].member = this.mark;
      else {
        if (this.depth > 0 && levels[this.depth - 1].isArray) levels[this.depth - 1].member++;
        if (kind < JsonType.NONE) {
          this.leafType = kind;
          return;
        }
        this.enter(kind === Mark.ARRAY);
      }
    }
    this.leafType = JsonType.NONE;
  }

  release(): void {
    this.text = '';
    this.tape.release();
    this.leafType = JsonType.NONE;
  }

  private enter(isArray: boolean): void {
    if (this.depth === this.levels.length) this.levels.push({ isArray, member: -1, prefix: undefined });
    const level = this.levels[this.depth++];
    level.isArray = isArray;
    level.member = -1;
    level.prefix = undefined;
  }

  /** The path to the current member of one level. Arrays that no name leads to add nothing. */
  private pathOf(depth: number): string {
    if (depth < 0) return '';
    const level = this.levels[depth];
    if (level.prefix === undefined) {
      const above = this.pathOf(depth - 1);
      level.prefix = level.isArray || above.length === 0 ? above : `${above}.`;
    }
    if (!level.isArray) return level.prefix + this.textOf(level.member, 0);
    return this.options.enumerates && level.prefix.length > 0 ? `${level.prefix}[${level.member}]` : level.prefix;
  }

  /** `margin` bytes are left off each end. */
  private textOf(mark: number, margin: number): string {
    const { cells } = this.tape;
    const written = this.text.slice(cells[mark + 1] + margin, cells[mark + 2] - margin);
    return cells[mark] < ESCAPED ? written : (unescapeUtf8(written, true).text as string);
  }
}
