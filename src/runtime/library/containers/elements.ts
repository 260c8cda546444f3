import type { Str } from '../../values/str.ts';

/** In place of an element's number. */
export const NO_ELEMENT = -1;

const CELLS_EACH = 3;
const PAGE_BITS = 12;
const PAGE_MASK = (1 << PAGE_BITS) - 1;

/**
 * The keys and values of a hash or tree, by number, so that its own structure can be plain numbers that the collector
 * need not trace. An element's parts lie side by side, in pages that never move.
 */
export class Elements<Value> {
  count = 0;
  /** Every number is below this. */
  end = 0;
  private pages: unknown[][] = [[]];
  private holes: number[] = [];

  /** `text` is the key as it is now, so that a later change in place cannot lose the element. */
  add(text: string, key: Str, value: Value): number {
    const element = this.holes.pop() ?? this.end++;
    if (element >> PAGE_BITS === this.pages.length) this.pages.push(new Array(CELLS_EACH << PAGE_BITS));
    this.set(element, text, key, value);
    this.count++;
    return element;
  }

  set(element: number, text: string | undefined, key: Str | undefined, value: Value | undefined): void {
    const page = this.pages[element >> PAGE_BITS];
    const at = (element & PAGE_MASK) * CELLS_EACH;
    page[at] = text;
    page[at + 1] = key;
    page[at + 2] = value;
  }

  has(element: number): boolean {
    return this.cell(element, 0) !== undefined;
  }

  textAt(element: number): string {
    return this.cell(element, 0) as string;
  }

  keyAt(element: number): Str {
    return this.cell(element, 1) as Str;
  }

  valueAt(element: number): Value {
    return this.cell(element, 2) as Value;
  }

  setValue(element: number, value: Value): void {
    this.set(element, this.textAt(element), this.keyAt(element), value);
  }

  delete(element: number): void {
    this.set(element, undefined, undefined, undefined);
    this.holes.push(element);
    this.count--;
  }

  purge(): void {
    this.pages = [[]];
    this.holes = [];
    this.count = 0;
    this.end = 0;
  }

  private cell(element: number, part: number): unknown {
    return this.pages[element >> PAGE_BITS][(element & PAGE_MASK) * CELLS_EACH + part];
  }
}
