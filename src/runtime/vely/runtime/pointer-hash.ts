import type { Pointer } from '../../c/machine/memory.ts';
import { fnv1a } from '../../library/fnv.ts';
import { latin1ToBytes } from '../../values/latin1.ts';

export interface Element {
  key: Pointer;
  value: Pointer;
}

interface Entry extends Element {
  text: string;
  next?: Entry;
}

const FEWEST_BUCKETS = 10;

/** Hashes bytes that are signed, as C's are. */
function hashOf(text: string): number {
  return fnv1a(new Int8Array(latin1ToBytes(text).buffer));
}

/** Vely's hash table. It has real buckets, because programs see them: in the order of a traversal, and in get-hash. */
export class PointerHash {
  readonly type = 'hash';
  size: number;
  length = 0;
  private buckets = new Map<number, Entry | undefined>();
  private lookups = 0;
  private comparisons = 0;
  private cursor: { bucket: number; entry?: Entry } = { bucket: -1 };

  constructor(size: number) {
    this.size = Math.max(size, FEWEST_BUCKETS);
  }

  get averageReads(): number {
    return this.lookups === 0 ? 0 : this.comparisons / this.lookups;
  }

  /** Gives the element that this one replaces. */
  write(text: string, element: Element): Element | undefined {
    const bucket = hashOf(text) % this.size;
    let entry = this.buckets.get(bucket);
    while (entry && entry.text !== text) entry = entry.next;
    if (entry) {
      const old = { ...entry };
      Object.assign(entry, element);
      return old;
    }
    this.buckets.set(bucket, { text, ...element, next: this.buckets.get(bucket) });
    this.length++;
    return undefined;
  }

  read(text: string, deletes: boolean): Element | undefined {
    const bucket = hashOf(text) % this.size;
    this.lookups++;
    let previous: Entry | undefined;
    for (let entry = this.buckets.get(bucket); entry; previous = entry, entry = entry.next) {
      this.comparisons++;
      if (entry.text !== text) continue;
      if (deletes) this.unlink(bucket, entry, previous);
      return entry;
    }
    return undefined;
  }

  rewind(): void {
    this.cursor = { bucket: -1 };
  }

  next(): Element | undefined {
    const { cursor } = this;
    while (!cursor.entry && cursor.bucket < this.size) cursor.entry = this.buckets.get(++cursor.bucket);
    const { entry } = cursor;
    cursor.entry = entry?.next;
    return entry;
  }

  resize(size: number): void {
    const entries: Entry[] = [];
    this.rewind();
    for (let entry = this.next(); entry; entry = this.next()) entries.push(entry as Entry);
    this.clear();
    this.size = Math.max(size, FEWEST_BUCKETS);
    this.lookups = this.comparisons = 0;
    for (const { text, key, value } of entries) this.write(text, { key, value });
  }

  clear(): void {
    this.buckets = new Map();
    this.length = 0;
    this.rewind();
  }

  private unlink(bucket: number, entry: Entry, previous: Entry | undefined): void {
    if (previous) previous.next = entry.next;
    else this.buckets.set(bucket, entry.next);
    if (this.cursor.entry === entry) this.cursor.entry = entry.next;
    this.length--;
  }
}
