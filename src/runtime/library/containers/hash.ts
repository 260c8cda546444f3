import type { Str } from '../../values/str.ts';
import type { Handle } from '../../values/types.ts';
import { Elements, NO_ELEMENT } from './elements.ts';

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
 * An open-addressed table of integers finds the elements, so a look-up touches no string but the one that matches.
 */
export class Hash<Value = Str> implements Handle {
  readonly type = 'hash';
  readonly elements = new Elements<Value>();
  /** Pairs: a hash code, and its element plus one. Zero there marks an empty slot. At most half are in use. */
  private slots = new Int32Array(FIRST_SLOTS * 2);
  /** No element lies before this. */
  private first = 0;
  private traversed = 0;
  private reads = 0;
  private comparisons = 0;

  /** The table sizes itself: `statedSize` only lets it grow there in fewer steps. */
  constructor(public statedSize: number) {}

  /** Key comparisons for each read so far, times 100. */
  get averageReads(): number {
    return this.reads === 0 ? 0 : Math.floor((100 * Math.max(this.comparisons, this.reads)) / this.reads);
  }

  /** The element with this key, if any. */
  find(text: string): number {
    this.reads++;
    const { slots } = this;
    const hash = hashOf(text);
    for (let slot = this.homeOf(hash); slots[slot + 1] !== 0; slot = this.after(slot)) {
      if (slots[slot] !== hash) continue;
      this.comparisons++;
      if (this.elements.textAt(slots[slot + 1] - 1) === text) return slots[slot + 1] - 1;
    }
    return NO_ELEMENT;
  }

  /** Gives the value that it replaced, if any. */
  write(key: Str, value: Value): Value | undefined {
    const text = key.cText;
    const hash = hashOf(text);
    const slot = this.slotFor(text, hash);
    const element = this.slots[slot + 1] - 1;
    if (element === NO_ELEMENT) {
      this.occupy(slot, hash, this.elements.add(text, key, value));
      return undefined;
    }
    const replaced = this.elements.valueAt(element);
    this.elements.set(element, text, key, value);
    return replaced;
  }

  delete(element: number): void {
    const text = this.elements.textAt(element);
    this.vacate(this.slotFor(text, hashOf(text)));
    this.elements.delete(element);
  }

  rewind(): void {
    while (this.first < this.elements.end && !this.elements.has(this.first)) this.first++;
    this.traversed = this.first;
  }

  /** The next element of the traversal, if any. */
  next(): number {
    while (this.traversed < this.elements.end) {
      if (this.elements.has(this.traversed++)) return this.traversed - 1;
    }
    return NO_ELEMENT;
  }

  purge(): void {
    this.slots = new Int32Array(FIRST_SLOTS * 2);
    this.elements.purge();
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
    const { slots, elements } = this;
    let slot = this.homeOf(hash);
    while (slots[slot + 1] !== 0 && (slots[slot] !== hash || elements.textAt(slots[slot + 1] - 1) !== text)) {
      slot = this.after(slot);
    }
    return slot;
  }

  private occupy(slot: number, hash: number, element: number): void {
    if (element < this.first) this.first = element;
    this.slots[slot] = hash;
    this.slots[slot + 1] = element + 1;
    if (this.elements.count * 4 > this.slots.length) this.grow();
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
    const isFarFromStated = old.length < this.statedSize;
    const slots = new Int32Array(old.length * (isFarFromStated ? 8 : 2));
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
