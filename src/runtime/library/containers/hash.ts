import type { Str } from '../../values/str.ts';
import type { Handle } from '../../values/types.ts';

const FIRST_SLOTS = 8;
const FNV_PRIME = 0x01000193;

/** Differs between processes, so that a client cannot prepare keys that collide. No result depends on it. */
const SEED = (Math.random() * 2 ** 32) | 0;

function hashOf(text: string): number {
  let hash = SEED;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), FNV_PRIME);
  // FNV mixes upwards only, and the table looks at the low bits.
  hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
  return hash ^ (hash >>> 13);
}

/**
 * A map from byte strings to strings, which may change while it is traversed.
 *
 * Elements live in parallel arrays and are named by their place there. An open-addressed table of integers finds
 * them, so a look-up touches no string but the one that matches, and the collector has no nodes to trace.
 */
export class Hash<Value = Str> implements Handle {
  readonly type = 'hash';
  count = 0;
  /** Pairs: a hash code, and its element plus one. Zero there marks an empty slot. At most half are in use. */
  private slots = new Int32Array(FIRST_SLOTS * 2);
  /** Each key as it was written, so that a later change in place cannot lose its element. */
  private texts: (string | undefined)[] = [];
  private keys: (Str | undefined)[] = [];
  private values: (Value | undefined)[] = [];
  private holes: number[] = [];
  /** No element lies before this. */
  private first = 0;
  private traversed = 0;
  private reads = 0;
  private comparisons = 0;

  /** `statedSize` is only reported back: the table sizes itself. */
  constructor(public statedSize: number) {}

  /** Key comparisons for each read so far, times 100. */
  get averageReads(): number {
    return this.reads === 0 ? 0 : Math.floor((100 * Math.max(this.comparisons, this.reads)) / this.reads);
  }

  /** The element with this key, or -1. */
  find(text: string): number {
    this.reads++;
    const { slots } = this;
    const hash = hashOf(text);
    for (let slot = this.homeOf(hash); slots[slot + 1] !== 0; slot = this.after(slot)) {
      if (slots[slot] !== hash) continue;
      this.comparisons++;
      if (this.texts[slots[slot + 1] - 1] === text) return slots[slot + 1] - 1;
    }
    return -1;
  }

  keyAt(element: number): Str {
    return this.keys[element] as Str;
  }

  valueAt(element: number): Value {
    return this.values[element] as Value;
  }

  /** Gives the value that it replaced, if any. */
  write(key: Str, value: Value): Value | undefined {
    const text = key.cText;
    const hash = hashOf(text);
    const slot = this.slotFor(text, hash);
    let element = this.slots[slot + 1] - 1;
    const replaced = element < 0 ? undefined : this.values[element];
    if (element < 0) element = this.occupy(slot, hash);
    this.texts[element] = text;
    this.keys[element] = key;
    this.values[element] = value;
    return replaced;
  }

  delete(element: number): void {
    const text = this.texts[element] as string;
    this.vacate(this.slotFor(text, hashOf(text)));
    this.texts[element] = undefined;
    this.keys[element] = undefined;
    this.values[element] = undefined;
    this.holes.push(element);
    this.count--;
  }

  rewind(): void {
    while (this.first < this.texts.length && this.texts[this.first] === undefined) this.first++;
    this.traversed = this.first;
  }

  /** The next element of the traversal, or -1. */
  next(): number {
    while (this.traversed < this.texts.length) {
      if (this.texts[this.traversed++] !== undefined) return this.traversed - 1;
    }
    return -1;
  }

  purge(): void {
    this.slots = new Int32Array(FIRST_SLOTS * 2);
    this.texts = [];
    this.keys = [];
    this.values = [];
    this.holes = [];
    this.count = 0;
    this.first = 0;
    this.traversed = 0;
  }

  private homeOf(hash: number): number {
    return (hash << 1) & (this.slots.length - 1);
  }

  private after(slot: number): number {
    return (slot + 2) & (this.slots.length - 1);
  }

  /** The slot that holds this key, or the empty one where it belongs. */
  private slotFor(text: string, hash: number): number {
    const { slots, texts } = this;
    let slot = this.homeOf(hash);
    while (slots[slot + 1] !== 0 && (slots[slot] !== hash || texts[slots[slot + 1] - 1] !== text)) {
      slot = this.after(slot);
    }
    return slot;
  }

  private occupy(slot: number, hash: number): number {
    const element = this.holes.pop() ?? this.texts.length;
    if (element < this.first) this.first = element;
    this.slots[slot] = hash;
    this.slots[slot + 1] = element + 1;
    if (++this.count * 4 > this.slots.length) this.grow();
    return element;
  }

  /** Moves back the slots that had to pass this one, so that no search ends early. */
  private vacate(emptied: number): void {
    const { slots } = this;
    const mask = slots.length - 1;
    let gap = emptied;
    for (let slot = this.after(gap); slots[slot + 1] !== 0; slot = this.after(slot)) {
      if (((slot - this.homeOf(slots[slot])) & mask) < ((slot - gap) & mask)) continue;
      slots[gap] = slots[slot];
      slots[gap + 1] = slots[slot + 1];
      gap = slot;
    }
    slots[gap + 1] = 0;
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(old.length * 2);
    this.slots = slots;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = this.homeOf(old[from]);
      while (slots[slot + 1] !== 0) slot = this.after(slot);
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}
