import type { Str } from '../../values/str.ts';
import type { Handle } from '../../values/types.ts';

export interface ListElement {
  key: Str;
  value: Str;
  previous: ListElement | null;
  next: ListElement | null;
}

export type ListMove = 'first' | 'last' | 'end' | 'previous' | 'next';

/** A doubly linked list with a current element. */
export class List implements Handle {
  readonly type = 'list';
  count = 0;
  /** Null at the end, which is the place after the last element. */
  current: ListElement | null = null;
  private first: ListElement | null = null;
  private last: ListElement | null = null;

  /** Adds an element before the current one, or at the end, and makes it current. */
  write(key: Str, value: Str, atEnd: boolean): void {
    const next = atEnd ? null : this.current;
    const element = { key, value, previous: next ? next.previous : this.last, next };
    this.link(element.previous, element);
    this.link(element, next);
    this.current = element;
    this.count++;
  }

  /** False, with no move, if there is no such place. */
  move(to: ListMove): boolean {
    const { current } = this;
    if (this.count === 0 || (to === 'next' && !current) || (to === 'previous' && current === this.first)) return false;
    if (to === 'next') this.current = current?.next ?? null;
    else if (to === 'previous') this.current = current ? current.previous : this.last;
    else this.current = to === 'end' ? null : this[to];
    return true;
  }

  deleteCurrent(): boolean {
    if (!this.current) return false;
    const { previous, next } = this.current;
    this.link(previous, next);
    this.current = next ?? previous;
    this.count--;
    return true;
  }

  purge(): void {
    this.link(null, null);
    this.current = null;
    this.count = 0;
  }

  private link(left: ListElement | null, right: ListElement | null): void {
    if (left) left.next = right;
    else this.first = right;
    if (right) right.previous = left;
    else this.last = left;
  }
}
