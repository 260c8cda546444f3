import type { Str } from '../../values/str.ts';
import type { Handle } from '../../values/types.ts';

export interface Pair<Value = Str> {
  readonly key: Str;
  readonly value: Value;
}

/** Pairs that are read in turn. Reading removes nothing, so they can be read again after a rewind. */
export interface Queue<Value = Str> extends Handle {
  write(pair: Pair<Value>): void;
  read(): Pair<Value> | undefined;
  rewind(): void;
  /** Drops the pairs that were read since the last rewind. */
  deleteRead(): void;
  purge(): void;
}

export class Fifo<Value = Str> implements Queue<Value> {
  readonly type = 'fifo';
  private pairs: Pair<Value>[] = [];
  /** Those before this are deleted. */
  private start = 0;
  private position = 0;

  write(pair: Pair<Value>): void {
    this.pairs.push(pair);
  }

  read(): Pair<Value> | undefined {
    return this.position < this.pairs.length ? this.pairs[this.position++] : undefined;
  }

  rewind(): void {
    this.position = this.start;
  }

  deleteRead(): void {
    this.start = this.position;
    // Moving the rest down only once half are gone keeps the cost of each deletion constant.
    if (this.start * 2 < this.pairs.length) return;
    this.pairs = this.pairs.slice(this.start);
    this.start = 0;
    this.position = 0;
  }

  purge(): void {
    this.position = this.pairs.length;
    this.deleteRead();
  }
}

export class Lifo<Value = Str> implements Queue<Value> {
  readonly type = 'lifo';
  private readonly pairs: Pair<Value>[] = [];
  private unread = 0;

  get count(): number {
    return this.pairs.length;
  }

  write(pair: Pair<Value>): void {
    this.unread = this.pairs.push(pair);
  }

  read(): Pair<Value> | undefined {
    return this.unread > 0 ? this.pairs[--this.unread] : undefined;
  }

  rewind(): void {
    this.unread = this.pairs.length;
  }

  deleteRead(): void {
    while (this.pairs.length > this.unread) this.pairs.pop();
  }

  purge(): void {
    this.pairs.length = 0;
    this.unread = 0;
  }
}
