export const JsonType = { STRING: 0, NUMBER: 1, REAL: 2, BOOL: 3, NULL: 4, NONE: 5 } as const;

/** What a mark is, beyond the types of leaf. */
export const Mark = { NAME: 6, OBJECT: 7, ARRAY: 8, CLOSE: 9 } as const;

/** Added to the kind of a string or name that holds escapes to decode. */
export const ESCAPED = 16;

export const MARK_SIZE = 3;

const NO_CELLS = new Int32Array(0);
const MOST_SPARE_CELLS = 1 << 22;

/** From a tape that is done with. New cells cost the system a cleared page for every few hundred marks. */
let spareCells: Int32Array = NO_CELLS;

/** A scanned document: for each name, value and bracket in order, its kind and where its text starts and ends. */
export class Tape {
  cells: Int32Array;
  length = 0;

  constructor(expectedMarks: number) {
    const size = Math.max(expectedMarks, 4) * MARK_SIZE;
    const fits = spareCells.length >= size && spareCells.length <= size * 4;
    this.cells = fits ? spareCells : new Int32Array(size);
    if (fits) spareCells = NO_CELLS;
  }

  /** Leaves it empty, and its cells to the next tape. */
  release(): void {
    if (this.cells.length <= MOST_SPARE_CELLS) spareCells = this.cells;
    this.cells = NO_CELLS;
    this.length = 0;
  }

  add(kind: number, start: number, end: number): void {
    if (this.length === this.cells.length) this.grow();
    const { cells, length } = this;
    cells[length] = kind;
    cells[length + 1] = start;
    cells[length + 2] = end;
    this.length = length + MARK_SIZE;
  }

  private grow(): void {
    const larger = new Int32Array(this.cells.length * 2);
    larger.set(this.cells);
    this.cells = larger;
  }
}
