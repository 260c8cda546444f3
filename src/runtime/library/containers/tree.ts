import type { Str } from '../../values/str.ts';
import type { Handle } from '../../values/types.ts';
import type { KeyOrder } from './key-order.ts';

const MOST_ENTRIES = 64;
/** Each time that the shared prefix shrinks every key is ranked again, so its length bounds that work. */
const LONGEST_PREFIX = 48;

export interface Entry<Value = Str> {
  /** The key as it was written, so that a later change in place cannot upset the order. */
  readonly text: string;
  readonly key: Str;
  value: Value;
}

/** In a leaf, the entries. In a branch, entry i is the least that child i + 1 may hold. */
class Node<Value> {
  previous: Node<Value> | null = null;
  next: Node<Value> | null = null;

  constructor(
    readonly ranks: number[],
    readonly entries: Entry<Value>[],
    readonly children: Node<Value>[] | null,
  ) {}
}

export type Search = 'equal' | 'lesser' | 'greater' | 'lesserEqual' | 'greaterEqual';

/**
 * An ordered map from byte strings: a B+ tree with linked leaves. Nodes are dropped when they are empty and never
 * merged, which keeps its height within the logarithm of the number of writes.
 */
export class Tree<Value = Str> implements Handle {
  readonly type = 'tree';
  count = 0;
  /** Where the last search ended. */
  leaf: Node<Value>;
  index = 0;
  private root: Node<Value> = new Node([], [], null);
  /** What every key begins with. Ranks start after it. */
  private prefix = '';
  /** Whether the last search met its very key. */
  private isExact = false;
  /** The branches above `leaf`, from the root, and which child was taken at each. */
  private readonly path: Node<Value>[] = [];
  private readonly turns: number[] = [];
  private height = 0;

  constructor(private readonly order: KeyOrder) {
    this.leaf = this.root;
  }

  find(search: Search, text: string): Entry<Value> | undefined {
    this.descend(text, this.rankOf(text));
    if (search === 'equal') return this.isExact ? this.leaf.entries[this.index] : undefined;
    if (search === 'lesser' || (search === 'lesserEqual' && !this.isExact)) return this.settle(this.index - 1);
    return this.settle(search === 'greater' && this.isExact ? this.index + 1 : this.index);
  }

  findEnd(isGreatest: boolean): Entry<Value> | undefined {
    let node = this.root;
    while (node.children) node = node.children[isGreatest ? node.children.length - 1 : 0];
    this.leaf = node;
    return this.settle(isGreatest ? node.entries.length - 1 : 0);
  }

  /** Ends the search at `index` of `leaf`, or in the leaf beside it if that is just outside. */
  settle(index: number): Entry<Value> | undefined {
    const { entries, previous, next } = this.leaf;
    const leaf = index < 0 ? previous : index < entries.length ? this.leaf : next;
    if (!leaf) return undefined;
    this.index = index < 0 ? leaf.entries.length - 1 : index < entries.length ? index : 0;
    this.leaf = leaf;
    return leaf.entries[this.index];
  }

  /** Gives the new entry; nothing if the key is there already. */
  insert(key: Str, value: Value): Entry<Value> | undefined {
    const text = key.cText;
    if (this.order.skipsSharedPrefix) this.sharePrefixWith(text);
    const rank = this.rankOf(text);
    this.descend(text, rank);
    if (this.isExact) return undefined;
    const entry = { text, key, value };
    insertAt(this.leaf, this.index, rank, entry);
    this.count++;
    if (this.leaf.entries.length > MOST_ENTRIES) this.split(this.leaf, this.height);
    return entry;
  }

  delete(text: string): Entry<Value> | undefined {
    const entry = this.find('equal', text);
    if (!entry) return undefined;
    removeAt(this.leaf, this.index);
    if (--this.count === 0) this.purge();
    else if (this.leaf.entries.length === 0) this.dropLeaf();
    return entry;
  }

  purge(): void {
    // Emptied, so that a cursor which still points at one of them looks for its place again.
    this.findEnd(false);
    for (let leaf: Node<Value> | null = this.leaf; leaf; leaf = leaf.next) leaf.entries.length = 0;
    this.root = new Node([], [], null);
    this.leaf = this.root;
    this.path.length = 0;
    this.count = 0;
  }

  private rankOf(text: string): number {
    const { prefix } = this;
    if (prefix === '' || text.startsWith(prefix)) return this.order.rankOf(text, prefix.length);
    return text < prefix ? -1 : Number.POSITIVE_INFINITY;
  }

  private sharePrefixWith(text: string): void {
    if (this.count === 0) this.prefix = text.slice(0, LONGEST_PREFIX);
    if (this.prefix === '' || text.startsWith(this.prefix)) return;
    let shared = 0;
    while (text[shared] === this.prefix[shared]) shared++;
    this.prefix = text.slice(0, shared);
    this.rankAgain(this.root);
  }

  private rankAgain({ ranks, entries, children }: Node<Value>): void {
    for (let i = 0; i < entries.length; i++) ranks[i] = this.rankOf(entries[i].text);
    for (const child of children ?? []) this.rankAgain(child);
  }

  /** Ends at the first place in the leaf for `text` whose key is not lesser. */
  private descend(text: string, rank: number): void {
    let node = this.root;
    let height = 0;
    for (; node.children; height++) {
      const place = this.placeIn(node, text, rank);
      const turn = this.isExact ? place + 1 : place;
      this.path[height] = node;
      this.turns[height] = turn;
      node = node.children[turn];
    }
    this.height = height;
    this.leaf = node;
    this.index = this.placeIn(node, text, rank);
  }

  private placeIn({ ranks, entries }: Node<Value>, text: string, rank: number): number {
    let low = 0;
    let high = ranks.length;
    this.isExact = false;
    while (low < high) {
      const middle = (low + high) >> 1;
      let difference = rank - ranks[middle];
      if (difference === 0 && !Number.isInteger(rank / 2)) difference = this.order.compare(text, entries[middle].text);
      if (difference === 0) {
        this.isExact = true;
        return middle;
      }
      if (difference > 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private split(node: Node<Value>, height: number): void {
    const half = MOST_ENTRIES / 2;
    const right = new Node(node.ranks.splice(half), node.entries.splice(half), node.children?.splice(half + 1) ?? null);
    const [rank] = right.ranks;
    const [entry] = right.entries;
    if (right.children) removeAt(right, 0);
    else {
      link(right, node.next);
      link(node, right);
    }
    if (height === 0) {
      this.root = new Node([rank], [entry], [node, right]);
      return;
    }
    const parent = this.path[height - 1];
    const turn = this.turns[height - 1];
    insertAt(parent, turn, rank, entry);
    parent.children?.splice(turn + 1, 0, right);
    if (parent.entries.length > MOST_ENTRIES) this.split(parent, height - 1);
  }

  private dropLeaf(): void {
    link(this.leaf.previous, this.leaf.next);
    let height = this.height - 1;
    while (this.path[height].entries.length === 0) height--;
    const turn = this.turns[height];
    this.path[height].children?.splice(turn, 1);
    removeAt(this.path[height], Math.max(turn - 1, 0));
  }
}

function insertAt<Value>({ ranks, entries }: Node<Value>, index: number, rank: number, entry: Entry<Value>): void {
  ranks.push(rank);
  for (let i = ranks.length - 1; i > index; i--) ranks[i] = ranks[i - 1];
  ranks[index] = rank;
  if (index === entries.length) entries.push(entry);
  else entries.splice(index, 0, entry);
}

function removeAt<Value>({ ranks, entries }: Node<Value>, index: number): void {
  ranks.splice(index, 1);
  entries.splice(index, 1);
}

function link<Value>(left: Node<Value> | null, right: Node<Value> | null): void {
  if (left) left.next = right;
  if (right) right.previous = left;
}

/** A place in a tree. It outlasts any change to the tree, even the deletion of its own key. */
export class Cursor<Value = Str> implements Handle {
  readonly type = 'tree-cursor';
  private leaf: Node<Value>;
  private index: number;

  /** `entry` is what the tree's last search or write gave. */
  constructor(
    private readonly tree: Tree<Value>,
    private entry: Entry<Value> | undefined,
  ) {
    this.leaf = tree.leaf;
    this.index = tree.index;
  }

  /** Moves to the next lesser key (-1) or greater key (1), or stays (0). It also stays if there is no such key. */
  move(step: number): Entry<Value> | undefined {
    const { tree, entry } = this;
    if (!entry) return undefined;
    tree.leaf = this.leaf;
    const found =
      this.leaf.entries[this.index] === entry
        ? tree.settle(this.index + step)
        : tree.find(step === 0 ? 'equal' : step < 0 ? 'lesser' : 'greater', entry.text);
    if (found) {
      this.entry = found;
      this.leaf = tree.leaf;
      this.index = tree.index;
    }
    return found;
  }
}
