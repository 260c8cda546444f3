import type { Str } from '../../values/str.ts';
import type { Handle } from '../../values/types.ts';
import { Elements, NO_ELEMENT } from './elements.ts';
import type { KeyOrder } from './key-order.ts';
import { NO_NODE, NODE_SLOTS, TreeNodes } from './tree-nodes.ts';

/** Each time that the shared prefix shrinks every key is ranked again, so its length bounds that work. */
const LONGEST_PREFIX = 48;

export type Search = 'equal' | 'lesser' | 'greater' | 'lesserEqual' | 'greaterEqual';

/**
 * An ordered map from byte strings: a B+ tree with linked leaves. Nodes are dropped when they are empty and never
 * merged, which keeps its height within the logarithm of the number of writes. Searches give a number in `elements`.
 */
export class Tree<Value = Str> implements Handle {
  readonly type = 'tree';
  readonly elements = new Elements<Value>();
  /** Changes whenever an element may have moved to another slot. */
  version = 0;
  /** Where the last search ended. */
  leaf = 0;
  slot = 0;
  private nodes = new TreeNodes();
  private root = this.nodes.create('');
  /** The number of branches above each leaf. */
  private height = 0;
  /** What every key begins with. Ranks start after it. */
  private prefix = '';
  /** Whether the last search met its very key. */
  private isExact = false;
  /** The branches above `leaf`, from the root, and the slot that was taken in each. */
  private readonly path: number[] = [];
  private readonly turns: number[] = [];

  constructor(private readonly order: KeyOrder) {}

  find(search: Search, text: string): number {
    this.descend(text, this.rankOf(text));
    if (search === 'equal') return this.isExact ? this.nodes.targetAt(this.leaf, this.slot) : NO_ELEMENT;
    if (search === 'lesser' || (search === 'lesserEqual' && !this.isExact))
      return this.settle(this.leaf, this.slot - 1);
    return this.settle(this.leaf, search === 'greater' && this.isExact ? this.slot + 1 : this.slot);
  }

  findEnd(isGreatest: boolean): number {
    const { nodes } = this;
    const endOf = (node: number): number => (isGreatest ? nodes.sizes[node] - 1 : 0);
    let node = this.root;
    for (let depth = 0; depth < this.height; depth++) node = nodes.targetAt(node, endOf(node));
    return this.settle(node, endOf(node));
  }

  /** Ends the search at a slot of `near`, or in the leaf beside it if the slot is just outside. */
  settle(near: number, slot: number): number {
    const { sizes, previous, next } = this.nodes;
    const leaf = slot < 0 ? previous[near] : slot < sizes[near] ? near : next[near];
    if (leaf === NO_NODE) return NO_ELEMENT;
    this.leaf = leaf;
    this.slot = slot < 0 ? sizes[leaf] - 1 : leaf === near ? slot : 0;
    return this.nodes.targetAt(leaf, this.slot);
  }

  /** Gives the new element; none if the key is there already. */
  insert(key: Str, value: Value): number {
    const text = key.cText;
    if (this.order.skipsSharedPrefix) this.sharePrefixWith(text);
    const rank = this.rankOf(text);
    this.descend(text, rank);
    if (this.isExact) return NO_ELEMENT;
    const element = this.elements.add(text, key, value);
    this.nodes.insert(this.leaf, this.slot, rank, element);
    this.version++;
    if (this.nodes.sizes[this.leaf] === NODE_SLOTS) {
      this.split(this.leaf, this.height);
      this.descend(text, rank);
    }
    return element;
  }

  /** Gives the value that the key had. */
  delete(text: string): Value | undefined {
    const element = this.find('equal', text);
    if (element === NO_ELEMENT) return undefined;
    const value = this.elements.valueAt(element);
    this.elements.delete(element);
    this.version++;
    if (this.elements.count === 0) this.purge();
    else this.remove(this.leaf, this.slot, this.height);
    return value;
  }

  purge(): void {
    this.elements.purge();
    this.nodes = new TreeNodes();
    this.root = this.nodes.create('');
    this.height = 0;
    this.version++;
  }

  private textAt(node: number, slot: number, isLeaf: boolean): string {
    const target = this.nodes.targetAt(node, slot);
    return isLeaf ? this.elements.textAt(target) : this.nodes.bounds[target];
  }

  private rankOf(text: string): number {
    const { prefix } = this;
    if (prefix.length === 0 || text.startsWith(prefix)) return this.order.rankOf(text, prefix.length);
    return text < prefix ? -1 : Number.POSITIVE_INFINITY;
  }

  private sharePrefixWith(text: string): void {
    if (this.elements.count === 0) this.prefix = text.slice(0, LONGEST_PREFIX);
    if (this.prefix.length === 0 || text.startsWith(this.prefix)) return;
    let shared = 0;
    while (text[shared] === this.prefix[shared]) shared++;
    this.prefix = text.slice(0, shared);
    this.rankAgain(this.root, 0);
  }

  private rankAgain(node: number, depth: number): void {
    const isLeaf = depth === this.height;
    for (let slot = 0; slot < this.nodes.sizes[node]; slot++) {
      this.nodes.setRank(node, slot, this.rankOf(this.textAt(node, slot, isLeaf)));
      if (!isLeaf) this.rankAgain(this.nodes.targetAt(node, slot), depth + 1);
    }
  }

  /** Ends at the first slot, in the leaf for `text`, whose key is not lesser. */
  private descend(text: string, rank: number): void {
    let node = this.root;
    for (let depth = 0; depth < this.height; depth++) {
      const slot = this.slotIn(node, text, rank, false);
      const turn = this.isExact ? slot : slot - 1;
      this.path[depth] = node;
      this.turns[depth] = turn;
      node = this.nodes.targetAt(node, turn);
    }
    this.leaf = node;
    this.slot = this.slotIn(node, text, rank, true);
  }

  private slotIn(node: number, text: string, rank: number, isLeaf: boolean): number {
    const { nodes } = this;
    const size = nodes.sizes[node];
    // A branch's first child takes every key that is lesser than the second's, whatever its own bound.
    let low = isLeaf ? 0 : 1;
    // In a row this short a scan beats halving: the processor fetches ahead, and guesses each branch but the last.
    while (low < size && nodes.rankAt(node, low) < rank) low++;
    let high = low;
    while (high < size && nodes.rankAt(node, high) === rank) high++;
    this.isExact = high > low && Number.isInteger(rank / 2);
    while (low < high && !this.isExact) {
      const middle = (low + high) >> 1;
      const difference = this.order.compare(text, this.textAt(node, middle, isLeaf));
      this.isExact = difference === 0;
      if (difference < 0) high = middle;
      else low = this.isExact ? middle : middle + 1;
    }
    return low;
  }

  private split(node: number, depth: number): void {
    const { nodes } = this;
    const isLeaf = depth === this.height;
    const right = nodes.splitAt(node, NODE_SLOTS / 2, this.textAt(node, NODE_SLOTS / 2, isLeaf));
    if (isLeaf) {
      nodes.link(right, nodes.next[node]);
      nodes.link(node, right);
    }
    if (depth === 0) {
      this.root = nodes.create('');
      nodes.insert(this.root, 0, -1, node);
      nodes.insert(this.root, 1, nodes.rankAt(right, 0), right);
      this.height++;
      return;
    }
    const parent = this.path[depth - 1];
    nodes.insert(parent, this.turns[depth - 1] + 1, nodes.rankAt(right, 0), right);
    if (nodes.sizes[parent] === NODE_SLOTS) this.split(parent, depth - 1);
  }

  private remove(node: number, slot: number, depth: number): void {
    this.nodes.remove(node, slot);
    if (this.nodes.sizes[node] > 0) return;
    this.nodes.free(node);
    this.remove(this.path[depth - 1], this.turns[depth - 1], depth - 1);
  }
}
