import { areAlike, assignable, requireSize } from '../check/conversions.ts';
import { partOf } from '../check/operators.ts';
import { fail, unsupported } from '../errors.ts';
import { MAX_BLOCK_SIZE } from '../machine/memory.ts';
import type { Expression, Variable } from '../tree.ts';
import { type ArrayType, type CType, isAggregate, type Member, type RecordType, sizeOf } from '../types.ts';
import { parseAssignment, parseConstant } from './expressions.ts';
import type { Parser } from './parser.ts';

/** A position in an aggregate. Inner braces may be left out, so one pair of them keeps a stack of these. */
interface Cursor {
  type: ArrayType | RecordType;
  offset: number;
  index: number;
}

/** Reads what follows the `=` of a declaration. An array of no stated length gets its length here. */
export function parseInitializer(parser: Parser, variable: Variable): Expression {
  const { type, at } = variable;
  if (type.kind !== 'array') requireSize(type, at);
  const initializer = new Initializer(parser, variable);
  const length = initializer.read({ type, offset: 0 });
  if (type.kind === 'array' && type.length === undefined) variable.type = { ...type, length };
  if ((sizeOf(variable.type) ?? 0) > MAX_BLOCK_SIZE) fail(at, `"${variable.name}" is too large`);
  return { kind: 'initialize', variable, stores: initializer.stores, type: variable.type, at };
}

class Initializer {
  readonly stores: Expression[] = [];

  constructor(
    private readonly parser: Parser,
    private readonly variable: Variable,
  ) {}

  /** Reads the value of one part, and returns how many elements it gave an array. */
  read(part: Member): number {
    const { parser } = this;
    if (!parser.accept('{')) return this.store(part, parseAssignment(parser));
    const { type, offset } = part;
    const hasParts = isAggregate(type) && !(isText(type) && parser.peek().kind === 'string');
    let length = 0;
    if (hasParts) length = parser.nested(() => this.readParts({ type, offset, index: 0 }));
    else if (!parser.sees('}')) length = parser.nested(() => this.read(part));
    if (!hasParts) parser.accept(',');
    parser.expect('}');
    return length;
  }

  private readParts(root: Cursor): number {
    const { parser } = this;
    let path = [root];
    let length = 0;
    while (!parser.sees('}')) {
      if (parser.sees('.') || parser.sees('[')) path = this.designate(root);
      if (parser.sees('{')) this.read(this.partAt(path));
      else {
        const value = parseAssignment(parser);
        while (!takesWhole(this.partAt(path).type, value)) this.enter(path);
        this.store(this.partAt(path), value);
      }
      length = Math.max(length, root.index + 1);
      advance(path);
      if (!parser.accept(',')) break;
    }
    return length;
  }

  private designate(root: Cursor): Cursor[] {
    const { parser } = this;
    const path = [root];
    for (;;) {
      if (parser.accept('.')) this.selectMember(path, parser.word('a member'));
      else this.selectElement(path[path.length - 1]);
      if (parser.accept('=')) return path;
      this.enter(path);
    }
  }

  private selectElement(cursor: Cursor): void {
    const { parser } = this;
    parser.expect('[');
    cursor.index = Number(parseConstant(parser));
    if (parser.sees('...')) unsupported(parser.at, 'a range of elements in an initializer');
    if (cursor.type.kind !== 'array' || cursor.index < 0) fail(parser.at, 'there is no element with this index');
    parser.expect(']');
  }

  private selectMember(path: Cursor[], name: string): void {
    for (;;) {
      const cursor = path[path.length - 1];
      const fields = (cursor.type.kind === 'record' && cursor.type.layout?.fields) || [];
      cursor.index = fields.findIndex((field) =>
        field.name ? field.name === name : (field.type as RecordType).layout?.members.has(name),
      );
      if (cursor.index < 0) fail(this.parser.at, `there is no member "${name}" to initialize`);
      if (fields[cursor.index].name) return;
      this.enter(path);
    }
  }

  private enter(path: Cursor[]): void {
    const { type, offset } = this.partAt(path);
    if (!isAggregate(type)) this.parser.unexpected('"="');
    path.push({ type, offset, index: 0 });
  }

  private partAt(path: Cursor[]): Member {
    const cursor = path[path.length - 1];
    const { type, offset, index } = cursor;
    if (isExhausted(cursor)) fail(this.parser.at, `"${this.variable.name}" has more initial values than room`);
    if (type.kind === 'array') return { type: type.element, offset: offset + index * (sizeOf(type.element) ?? 0) };
    const field = type.layout?.fields[index] as Member;
    requireSize(field.type, this.parser.at);
    return { ...field, offset: offset + field.offset };
  }

  private store(part: Member, written: Expression): number {
    const { variable } = this;
    let { type } = part;
    let value = written;
    if (type.kind !== 'array') value = assignable(written, type, `"${variable.name}"`);
    else if (written.kind === 'string' && isText(type)) {
      const room = type.length ?? written.text.length + 1;
      if (written.text.length > room) fail(written.at, `the string is too long for "${variable.name}"`);
      type = { ...type, length: Math.min(room, written.text.length + 1) };
    } else fail(written.at, `the values of array "${variable.name}" must be in braces`);
    const whole: Expression = { kind: 'variable', variable, type: variable.type, at: written.at };
    const target = isAggregate(variable.type) ? partOf(whole, { ...part, type }) : whole;
    this.stores.push({ kind: 'assign', target, value, type, at: written.at });
    return sizeOf(type) ?? 0;
  }
}

function isText(type: CType): boolean {
  return type.kind === 'array' && type.element.kind === 'integer' && type.element.size === 1;
}

function takesWhole(type: CType, value: Expression): boolean {
  if (type.kind === 'array') return isText(type) && value.kind === 'string';
  return type.kind !== 'record' || areAlike(type, value.type);
}

function isExhausted({ type, index }: Cursor): boolean {
  return index >= ((type.kind === 'array' ? type.length : type.layout?.fields.length) ?? Number.POSITIVE_INFINITY);
}

function advance(path: Cursor[]): void {
  for (;;) {
    const cursor = path[path.length - 1];
    cursor.index = cursor.type.kind === 'record' && cursor.type.isUnion ? Number.MAX_VALUE : cursor.index + 1;
    if (path.length === 1 || !isExhausted(cursor)) return;
    path.pop();
  }
}
