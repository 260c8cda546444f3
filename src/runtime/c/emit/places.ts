import type { BitField, CType } from '../types.ts';
import { isAggregate, shapeOf, sizeOf } from '../types.ts';
import type { Code } from './arithmetic.ts';

/** Where a value is kept: in a JavaScript variable, or `delta` bytes from a pointer. */
export type Place = { type: CType } & ({ name: Code } | { pointer: Code; delta: Code; bits?: BitField });

export function addressCode(place: Place): Code {
  if ('name' in place) return place.name;
  return place.delta === '0' ? place.pointer : `step(${place.pointer}, ${place.delta})`;
}

/** The value of a struct or an array is a pointer to it. */
export function loadCode(place: Place): Code {
  const { type } = place;
  if ('name' in place || isAggregate(type) || sizeOf(type) === undefined) return addressCode(place);
  const unit = `load${shapeOf(type)}(${place.pointer}, ${place.delta})`;
  if (!place.bits) return unit;
  return `extractBits(${unit}, ${place.bits.shift}, ${place.bits.width}, ${type.kind === 'integer' && type.signed})`;
}

/** Gives the value stored. For a bit-field the place's code is evaluated more than once. */
export function storeCode(place: Place, value: Code): Code {
  const { type } = place;
  if ('name' in place) return `(${place.name} = ${value})`;
  if (isAggregate(type)) return `copy(${addressCode(place)}, ${value}, ${sizeOf(type)})`;
  if (place.bits) {
    const unit = { ...place, bits: undefined };
    const merged = `insertBits(${loadCode(unit)}, ${place.bits.shift}, ${place.bits.width}, ${value})`;
    return `(${storeCode(unit, merged)}, ${loadCode(place)})`;
  }
  return `store${type.kind === 'integer' ? type.size * 8 : shapeOf(type)}(${place.pointer}, ${place.delta}, ${value})`;
}
