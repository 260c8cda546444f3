import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { NumberArray, StringArray } from '../../src/runtime/library/containers/arrays.ts';
import { Cursor } from '../../src/runtime/library/containers/cursor.ts';
import { Hash } from '../../src/runtime/library/containers/hash.ts';
import { BYTE_ORDER, NUMBER_ORDER } from '../../src/runtime/library/containers/key-order.ts';
import { List } from '../../src/runtime/library/containers/list.ts';
import { Message } from '../../src/runtime/library/containers/message.ts';
import { Fifo, Lifo } from '../../src/runtime/library/containers/queues.ts';
import { Tree } from '../../src/runtime/library/containers/tree.ts';
import { toInt } from '../../src/runtime/values/int.ts';
import { Str } from '../../src/runtime/values/str.ts';
import { propertyRuns } from '../support/property.ts';

const steps = (step, maxLength = 300) => fc.array(step, { maxLength, size: 'max' });
const pick = (...names) => fc.constantFrom(...names);
const latin1 = fc.string({ unit: fc.nat(255).map((byte) => String.fromCharCode(byte)) });

describe('a hash', () => {
  it('agrees with a Map', () => {
    const step = fc.tuple(pick('write', 'write', 'read', 'delete'), fc.nat(80).map(String));
    const property = fc.property(steps(step), (all) => {
      const hash = new Hash(256);
      const model = new Map();
      for (const [value, [action, key]] of all.entries()) {
        const element = hash.find(key);
        expect(element < 0 ? undefined : hash.elements.valueAt(element)).toBe(model.get(key));
        if (action === 'write') {
          expect(hash.write(new Str(key), value)).toBe(model.get(key));
          model.set(key, value);
        } else if (action === 'delete' && model.delete(key)) hash.delete(element);
        hash.rewind();
      }
      const seen = [];
      for (let element = hash.next(); element >= 0; element = hash.next()) {
        seen.push([hash.elements.keyAt(element).text, hash.elements.valueAt(element)]);
        hash.delete(element);
      }
      expect(seen.sort()).toEqual([...model].sort());
      expect(hash.elements.count).toBe(0);
    });
    fc.assert(property, propertyRuns(60));
  });
});

describe.each([
  ['bytes', BYTE_ORDER, (a, b) => (a < b ? -1 : Number(a > b))],
  ['numbers', NUMBER_ORDER, (a, b) => a.length - b.length || (a < b ? -1 : Number(a > b))],
])('a tree ordered by %s', (_name, order, compare) => {
  // Runs of keys fill and empty whole nodes. The prefixes give keys that tie in their ranks, or share no prefix.
  const prefix = pick('', 'customer:', 'customer:00000000', 'cu', '\xff');
  const step = fc.record({
    action: pick('write', 'write', 'delete'),
    prefix,
    start: fc.nat(3000),
    count: fc.oneof(fc.nat(3), fc.nat(3000)),
    probe: fc.tuple(prefix, fc.nat(6000)).map((parts) => parts.join('')),
  });

  function walk(tree, isBackwards) {
    const keys = [];
    const cursor = new Cursor(tree, tree.findEnd(isBackwards));
    for (let at = cursor.move(0); at >= 0; at = cursor.move(isBackwards ? -1 : 1)) keys.push(tree.elements.textAt(at));
    return keys;
  }

  it('agrees with a sorted array, and its cursors outlast every change', () => {
    const property = fc.property(steps(step, 10), (all) => {
      const tree = new Tree(order);
      const model = new Set();
      const textOf = (element) => (element < 0 ? undefined : tree.elements.textAt(element));
      for (const { action, prefix, start, count, probe } of all) {
        const cursor = new Cursor(tree, tree.find('greaterEqual', probe));
        const parked = textOf(cursor.move(0));
        for (let i = start; i < start + count; i++) {
          const key = prefix + i;
          const changes = action === 'write' ? !model.has(key) && model.add(key) : model.delete(key);
          const changed = action === 'write' ? tree.insert(new Str(key), key) >= 0 : tree.delete(key) === key;
          if (changed !== Boolean(changes)) throw new Error(`${action} ${key}`);
        }
        const sorted = [...model].sort(compare);
        expect(tree.elements.count).toBe(sorted.length);
        expect(walk(tree, false).join()).toBe(sorted.join());
        expect(walk(tree, true).reverse().join()).toBe(sorted.join());
        expect(textOf(tree.find('equal', probe))).toBe(sorted.find((key) => key === probe));
        expect(textOf(tree.find('lesser', probe))).toBe(sorted.findLast((key) => compare(key, probe) < 0));
        expect(textOf(tree.find('lesserEqual', probe))).toBe(sorted.findLast((key) => compare(key, probe) <= 0));
        expect(textOf(tree.find('greater', probe))).toBe(sorted.find((key) => compare(key, probe) > 0));
        expect(textOf(tree.find('greaterEqual', probe))).toBe(sorted.find((key) => compare(key, probe) >= 0));
        expect(textOf(cursor.move(1))).toBe(parked && sorted.find((key) => compare(key, parked) > 0));
      }
    });
    fc.assert(property, propertyRuns(25));
  });

  it('shrinks from three levels to nothing', () => {
    const tree = new Tree(order);
    const keys = Array.from({ length: 9000 }, (_, i) => String(i)).sort(compare);
    for (const key of keys) tree.insert(new Str(key), key);
    for (const key of keys.slice(1, -1)) tree.delete(key);
    expect(walk(tree, false)).toEqual([keys[0], keys.at(-1)]);
    for (const key of keys) tree.delete(key);
    expect([tree.elements.count, tree.findEnd(true)]).toEqual([0, -1]);
  });
});

describe('an array', () => {
  it('keeps and sorts numbers of 64 bits', () => {
    const number = fc.oneof(fc.integer(), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map(toInt));
    const property = fc.property(steps(fc.tuple(fc.nat(60), number), 40), (writes) => {
      const array = new NumberArray();
      const model = [];
      for (const [index, value] of writes) {
        array.set(index, value);
        model[index] = value;
      }
      const expected = Array.from(model, (value) => value ?? 0);
      expect(expected.map((_, index) => array.get(index))).toEqual(expected);
      array.sort(false);
      expect(expected.map((_, index) => array.get(index))).toEqual(expected.sort((a, b) => (a < b ? -1 : +(a > b))));
    });
    fc.assert(property, propertyRuns(100));
  });

  it('keeps strings at scattered indexes', () => {
    const index = fc.oneof(fc.nat(20), fc.nat(999_999));
    const property = fc.property(steps(index, 30), index, (indexes, probe) => {
      const array = new StringArray();
      for (const at of indexes) array.set(at, new Str(String(at)));
      for (const at of [...indexes, probe]) expect(array.get(at).text).toBe(indexes.includes(at) ? String(at) : '');
    });
    fc.assert(property, propertyRuns(50));
  });
});

describe('a list', () => {
  it('agrees with an array and an index into it', () => {
    const step = pick('write', 'append', 'delete', 'first', 'last', 'end', 'previous', 'next');
    const property = fc.property(steps(step, 60), (all) => {
      const list = new List();
      const model = [];
      let at = 0;
      for (const [value, action] of all.entries()) {
        if (action === 'write' || action === 'append') {
          list.write(Str.EMPTY, value, action === 'append');
          if (action === 'append') at = model.length;
          model.splice(at, 0, value);
        } else if (action === 'delete') {
          expect(list.deleteCurrent()).toBe(at < model.length);
          if (model.splice(at, 1).length > 0) at = Math.max(Math.min(at, model.length - 1), 0);
        } else {
          const to = { first: 0, last: model.length - 1, end: model.length, previous: at - 1, next: at + 1 }[action];
          const isAllowed = model.length > 0 && to >= 0 && to <= model.length;
          expect(list.move(action)).toBe(isAllowed);
          if (isAllowed) at = to;
        }
        expect([list.count, list.current?.value]).toEqual([model.length, model[at]]);
      }
    });
    fc.assert(property, propertyRuns(100));
  });
});

describe.each([Fifo, Lifo])('a $name', (Queue) => {
  it('agrees with an array in reading order', () => {
    const step = pick('write', 'write', 'write', 'read', 'read', 'read', 'rewind', 'deleteRead', 'purge');
    const property = fc.property(steps(step, 80), (all) => {
      const queue = new Queue();
      const model = [];
      let read = 0;
      for (const [value, action] of all.entries()) {
        const result = queue[action]({ key: Str.EMPTY, value });
        if (action === 'read') expect(result?.value).toBe(read < model.length ? model[read++] : undefined);
        else if (action === 'write' && Queue === Fifo) model.push(value);
        else {
          if (action === 'write') model.unshift(value);
          else if (action !== 'rewind') model.splice(0, action === 'purge' ? model.length : read);
          read = 0;
        }
      }
    });
    fc.assert(property, propertyRuns(100));
  });
});

describe.each([0, 8])('a message with %i reserved bytes', (reserved) => {
  it('gives back any values', () => {
    const property = fc.property(fc.array(latin1), (values) => {
      const sent = new Message(reserved);
      for (const value of values) sent.write('k', value);
      const received = new Message(reserved, sent.take());
      expect(values.map(() => received.read().value)).toEqual(values);
      expect(received.read()).toEqual({ status: -20 });
    });
    fc.assert(property, propertyRuns(50));
  });
});
