import { integerConstant } from '../check/constants.ts';
import { requireSize } from '../check/conversions.ts';
import { fail, type Location } from '../errors.ts';
import { alignmentOf, type CType, INT, LONG, type RecordLayout, type RecordType, UNSIGNED_INT } from '../types.ts';
import { parseDeclarator } from './declarators.ts';
import { parseConstant } from './expressions.ts';
import type { Parser } from './parser.ts';
import { parseSpecifiers, skipQualifiers } from './specifiers.ts';

interface Field {
  name?: string;
  type: CType;
  width?: number;
  at: Location;
}

export function parseRecord(parser: Parser): RecordType {
  const { text: keyword, at } = parser.next();
  skipQualifiers(parser);
  const tag = parser.sees('{') ? undefined : parser.word(`the name of the ${keyword}`);
  const known = tag && (parser.sees('{') ? parser.scope.tags.get(tag) : parser.findTag(tag));
  const name = `${keyword} ${tag ?? `of ${at.file}:${at.line}`}`;
  const type = known || { kind: 'record', name, isUnion: keyword === 'union' };
  if (type.kind !== 'record' || type.name !== name) fail(at, `"${tag}" is not a ${keyword}`);
  if (tag && !known) parser.scope.tags.set(tag, type);
  if (parser.accept('{')) {
    const fields = parseFields(parser);
    if (type.layout) fail(at, `${name} is defined twice`);
    type.layout = layOut(fields, type.isUnion);
  }
  return type;
}

function parseFields(parser: Parser): Field[] {
  const fields: Field[] = [];
  while (!parser.accept('}')) {
    if (parser.accept(';')) continue;
    const specifiers = parseSpecifiers(parser);
    do {
      const { name, type, at, computedLength } = parseDeclarator(parser, specifiers);
      if (computedLength) fail(at, 'the length of a member must be a constant');
      const width = parser.accept(':') ? Number(parseConstant(parser)) : undefined;
      if (width !== undefined && (type.kind !== 'integer' || width < (name ? 1 : 0) || width > type.size * 8)) {
        fail(at, 'a bit-field needs an integer type, and a width that fits in it');
      }
      if (name || width !== undefined || type.kind === 'record') fields.push({ name, type, width, at });
    } while (parser.accept(','));
    parser.expect(';');
  }
  return fields;
}

const roundUp = (value: number, unit: number): number => Math.ceil(value / unit) * unit;

function layOut(fields: Field[], isUnion: boolean): RecordLayout {
  const layout: RecordLayout = { fields: [], members: new Map(), size: 0, alignment: 1 };
  let usedBits = 0;
  for (const [index, { name, type, width, at }] of fields.entries()) {
    const isFlexible = type.kind === 'array' && type.length === undefined && index === fields.length - 1;
    const unit = alignmentOf(type) * 8;
    const free = isUnion ? 0 : usedBits;
    const start = width && (free % unit) + width <= unit ? free : roundUp(free, unit);
    usedBits = Math.max(usedBits, start + (width ?? (isFlexible ? 0 : requireSize(type, at) * 8)));
    if (width !== undefined && !name) continue;

    const offset = (start - (start % unit)) / 8;
    const field = { name, type, offset, bits: width ? { shift: start % unit, width } : undefined };
    layout.fields.push(field);
    layout.alignment = Math.max(layout.alignment, unit / 8);
    const members = name ? [[name, { ...field, offset: 0 }] as const] : ((type as RecordType).layout?.members ?? []);
    for (const [memberName, member] of members) {
      if (layout.members.has(memberName)) fail(at, `there are two members named "${memberName}"`);
      layout.members.set(memberName, { ...member, offset: offset + member.offset });
    }
  }
  layout.size = roundUp(usedBits / 8, layout.alignment);
  return layout;
}

/** As in gcc, an enum with no negative value is unsigned. */
export function parseEnum(parser: Parser): CType {
  const { at } = parser;
  const tag = parser.sees('{') ? undefined : parser.word('the name of the enum');
  if (tag && !parser.sees('{')) return parser.findTag(tag) ?? fail(at, `enum ${tag} is not defined`);
  parser.expect('{');
  let type = UNSIGNED_INT;
  let value = 0n;
  do {
    if (parser.sees('}')) break;
    const name = parser.word('a name');
    if (parser.accept('=')) value = parseConstant(parser);
    if (parser.scope.names.has(name)) fail(parser.at, `"${name}" is already declared`);
    const fitsInt = BigInt.asIntN(32, value) === value;
    if (!fitsInt) type = LONG;
    else if (value < 0n && type !== LONG) type = INT;
    parser.scope.names.set(name, { kind: 'value', expression: integerConstant(value++, fitsInt ? INT : LONG, at) });
  } while (parser.accept(','));
  parser.expect('}');
  if (tag) parser.scope.tags.set(tag, type);
  return type;
}
