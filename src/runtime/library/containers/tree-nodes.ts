export const NO_NODE = -1;
export const NODE_SLOTS = 32;

/**
 * The nodes of one tree, by number. A node is a row of slots in one shared array, so a search follows no pointers.
 * Each slot is a rank and a target: an element in a leaf, a node in a branch.
 */
export class TreeNodes {
  readonly sizes: number[] = [];
  /** The least key that each node may hold. */
  readonly bounds: string[] = [];
  /** Each leaf's neighbours. */
  readonly previous: number[] = [];
  readonly next: number[] = [];
  private cells = new Float64Array(2 * NODE_SLOTS);
  private readonly unused: number[] = [];

  create(bound: string): number {
    const node = this.unused.pop() ?? this.sizes.length;
    if (cellOf(node, 0) === this.cells.length) {
      const larger = new Float64Array(this.cells.length * 2);
      larger.set(this.cells);
      this.cells = larger;
    }
    this.sizes[node] = 0;
    this.bounds[node] = bound;
    this.previous[node] = NO_NODE;
    this.next[node] = NO_NODE;
    return node;
  }

  free(node: number): void {
    this.link(this.previous[node], this.next[node]);
    this.bounds[node] = '';
    this.unused.push(node);
  }

  link(left: number, right: number): void {
    if (left !== NO_NODE) this.next[left] = right;
    if (right !== NO_NODE) this.previous[right] = left;
  }

  rankAt(node: number, slot: number): number {
    return this.cells[cellOf(node, slot)];
  }

  setRank(node: number, slot: number, rank: number): void {
    this.cells[cellOf(node, slot)] = rank;
  }

  targetAt(node: number, slot: number): number {
    return this.cells[cellOf(node, slot) + 1] | 0;
  }

  insert(node: number, slot: number, rank: number, target: number): void {
    const { cells } = this;
    const at = cellOf(node, slot);
    for (let from = cellOf(node, this.sizes[node]++) - 1; from >= at; from--) cells[from + 2] = cells[from];
    cells[at] = rank;
    cells[at + 1] = target;
  }

  remove(node: number, slot: number): void {
    this.cells.copyWithin(cellOf(node, slot), cellOf(node, slot + 1), cellOf(node, this.sizes[node]--));
  }

  /** Moves the slots from `slot` up to a new node, which it gives. */
  splitAt(node: number, slot: number, bound: string): number {
    const right = this.create(bound);
    this.cells.copyWithin(cellOf(right, 0), cellOf(node, slot), cellOf(node, this.sizes[node]));
    this.sizes[right] = this.sizes[node] - slot;
    this.sizes[node] = slot;
    return right;
  }
}

function cellOf(node: number, slot: number): number {
  return 2 * (node * NODE_SLOTS + slot);
}
