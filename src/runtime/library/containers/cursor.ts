import type { Str } from '../../values/str.ts';
import type { Handle } from '../../values/types.ts';
import { NO_ELEMENT } from './elements.ts';
import type { Tree } from './tree.ts';

/** A place in a tree. It outlasts any change to the tree, even the deletion of its own key. */
export class Cursor<Value = Str> implements Handle {
  readonly type = 'tree-cursor';
  private text: string | undefined = undefined;
  /** These hold while the tree has this version. */
  private version = 0;
  private leaf = 0;
  private slot = 0;

  /** `element` is what the tree's last search or write gave. If that was none, the cursor never finds anything. */
  constructor(
    readonly tree: Tree<Value>,
    element: number,
  ) {
    this.follow(element);
  }

  /** Moves to the next lesser key (-1) or greater key (1), or stays (0). It also stays if there is no such key. */
  move(step: number): number {
    const { tree, text } = this;
    if (text === undefined) return NO_ELEMENT;
    if (this.version === tree.version) return this.follow(tree.settle(this.leaf, this.slot + step));
    return this.follow(tree.find(step === 0 ? 'equal' : step < 0 ? 'lesser' : 'greater', text));
  }

  private follow(element: number): number {
    if (element === NO_ELEMENT) return element;
    const { tree } = this;
    this.text = tree.elements.textAt(element);
    this.version = tree.version;
    this.leaf = tree.leaf;
    this.slot = tree.slot;
    return element;
  }
}
