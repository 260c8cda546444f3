import { RequestError } from '../../request/errors.ts';
import type { Int } from '../../values/int.ts';
import { Str } from '../../values/str.ts';
import type { Handle, HandleType } from '../../values/types.ts';

const DEFAULT_MAX_SIZE = 1_000_000;
const LEAST_MAX_SIZE = 256;
const FIRST_CAPACITY = 8;
/** Cells cost no memory until they are written, and each growth copies all that are. */
const GROWTH = 4;

/**
 * An array that grows as it is written, up to a limit. What was never written reads as zero, false or "".
 * Each type of element has a class of its own, so that V8 sees one kind of storage at each access.
 */
export abstract class GrowingArray<Element> implements Handle {
  abstract readonly type: HandleType;
  /** One more than the highest index that was written. */
  length = 0;
  private readonly maxSize: Int;

  constructor(maxSize: Int = 0) {
    if (maxSize < 0) throw new RequestError(`max-size ${maxSize} is negative`);
    this.maxSize = maxSize === 0 ? DEFAULT_MAX_SIZE : maxSize < LEAST_MAX_SIZE ? LEAST_MAX_SIZE : maxSize;
  }

  abstract get(index: Int): Element;
  abstract set(index: Int, value: Element): void;

  delete(index: Int): void {
    if (index < this.length) this.set(index, this.blank());
  }

  purge(): void {
    this.length = 0;
    this.release();
  }

  protected abstract blank(): Element;
  protected abstract reserve(length: number): void;
  protected abstract release(): void;

  protected unwritten(index: Int): Element {
    this.checkIndex(index);
    return this.blank();
  }

  protected extendTo(index: Int): void {
    this.checkIndex(index);
    this.reserve(Number(index) + 1);
    this.length = Number(index) + 1;
  }

  private checkIndex(index: Int): void {
    if (index >= 0 && index < this.maxSize) return;
    throw new RequestError(`index ${index} is outside the array, whose max-size is ${this.maxSize}`);
  }
}

function withRoom<Cells extends Float64Array | Uint8Array>(cells: Cells, length: number): Cells {
  if (length <= cells.length) return cells;
  const larger = new (cells.constructor as new (length: number) => Cells)(Math.max(length, cells.length * GROWTH));
  larger.set(cells);
  return larger;
}

/** Strings are kept in pages, so that a far index costs one page and no array outgrows what V8 keeps dense. */
const PAGE_BITS = 12;
const PAGE_MASK = (1 << PAGE_BITS) - 1;
const MOST_STRINGS = 2 ** 32;

export class StringArray extends GrowingArray<Str> {
  readonly type = 'string-array';
  private pages: (Str[] | undefined)[] = [];

  get(index: Int): Str {
    if (index < 0 || index >= this.length) return this.unwritten(index);
    return this.pages[(index as number) >>> PAGE_BITS]?.[(index as number) & PAGE_MASK] ?? Str.EMPTY;
  }

  set(index: Int, value: Str): void {
    if (index < 0 || index >= this.length) this.extendTo(index);
    const page = (index as number) >>> PAGE_BITS;
    this.pages[page] ??= [];
    const cells = this.pages[page];
    const cell = (index as number) & PAGE_MASK;
    while (cells.length < cell) cells.push(Str.EMPTY);
    cells[cell] = value;
  }

  /** By bytes, up to a NUL. */
  sort(isDescending: boolean): void {
    const sorted = Array.from({ length: this.length }, (_, index) => {
      const value = this.get(index);
      return { value, text: value.cText };
    }).sort((a, b) => (a.text < b.text ? -1 : Number(a.text > b.text)));
    if (isDescending) sorted.reverse();
    for (let index = 0; index < sorted.length; index++) this.set(index, sorted[index].value);
  }

  protected blank(): Str {
    return Str.EMPTY;
  }

  protected reserve(length: number): void {
    if (length > MOST_STRINGS) throw new RequestError(`an array holds at most ${MOST_STRINGS} strings`);
  }

  protected release(): void {
    this.pages = [];
  }
}

export class NumberArray extends GrowingArray<Int> {
  readonly type = 'number-array';
  private cells = new Float64Array(FIRST_CAPACITY);
  /** The numbers that no double holds exactly. Their cells hold NaN. */
  private large: Map<Int, bigint> | undefined;

  get(index: Int): Int {
    if (index < 0 || index >= this.length) return this.unwritten(index);
    const value = this.cells[index as number];
    return Number.isNaN(value) ? (this.large?.get(index) as bigint) : value;
  }

  set(index: Int, value: Int): void {
    if (index < 0 || index >= this.length) this.extendTo(index);
    if (typeof value === 'number') {
      this.cells[index as number] = value;
    } else {
      this.cells[index as number] = Number.NaN;
      this.large ??= new Map();
      this.large.set(index, value);
    }
  }

  sort(isDescending: boolean): void {
    if (!this.large) {
      sortCells(this.cells.subarray(0, this.length), isDescending);
      return;
    }
    const sorted = Array.from({ length: this.length }, (_, index) => this.get(index));
    sorted.sort((a, b) => (a < b ? -1 : Number(a > b)));
    if (isDescending) sorted.reverse();
    for (let index = 0; index < sorted.length; index++) this.set(index, sorted[index]);
  }

  protected blank(): Int {
    return 0;
  }

  protected reserve(length: number): void {
    this.cells = withRoom(this.cells, length);
  }

  protected release(): void {
    this.cells = new Float64Array(FIRST_CAPACITY);
    this.large = undefined;
  }
}

function sortCells(cells: Float64Array, isDescending: boolean): void {
  cells.sort();
  if (isDescending) cells.reverse();
}

export class DoubleArray extends GrowingArray<number> {
  readonly type = 'double-array';
  private cells = new Float64Array(FIRST_CAPACITY);

  get(index: Int): number {
    return index < 0 || index >= this.length ? this.unwritten(index) : this.cells[index as number];
  }

  set(index: Int, value: number): void {
    if (index < 0 || index >= this.length) this.extendTo(index);
    this.cells[index as number] = value;
  }

  sort(isDescending: boolean): void {
    sortCells(this.cells.subarray(0, this.length), isDescending);
  }

  protected blank(): number {
    return 0;
  }

  protected reserve(length: number): void {
    this.cells = withRoom(this.cells, length);
  }

  protected release(): void {
    this.cells = new Float64Array(FIRST_CAPACITY);
  }
}

export class BoolArray extends GrowingArray<boolean> {
  readonly type = 'bool-array';
  private cells = new Uint8Array(FIRST_CAPACITY);

  get(index: Int): boolean {
    return index < 0 || index >= this.length ? this.unwritten(index) : this.cells[index as number] !== 0;
  }

  set(index: Int, value: boolean): void {
    if (index < 0 || index >= this.length) this.extendTo(index);
    this.cells[index as number] = value ? 1 : 0;
  }

  protected blank(): boolean {
    return false;
  }

  protected reserve(length: number): void {
    this.cells = withRoom(this.cells, length);
  }

  protected release(): void {
    this.cells = new Uint8Array(FIRST_CAPACITY);
  }
}
