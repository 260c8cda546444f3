import type { StatedResult } from '../model.ts';

/** A stated result, before it is known which block of its example it sits on. */
export type Claim = Omit<StatedResult, 'block'>;

/** What a rule finds: the value, and whatever it knows that differs from the usual claim of its form. */
export type Found = Pick<Claim, 'text' | 'notation'> & Partial<Claim>;

/** A value as prose writes it: quoted, a number that counts nothing, a constant, or a boolean. */
export const VALUE = String.raw`(?:"(?:[^"\\]|\\.)*"(?!\w)|-?\d+(?:\.\d+)?(?=$|[,:;)]|\.(?!\d)| (?:-|\(|and |for |since |because |to |after |in |as |now\b))|\b[A-Z]{2,}_[A-Z\d_]+|\b(?:true|false)\b)`;

export function readValue(source: string): Pick<Claim, 'text' | 'notation'> {
  const text = source.startsWith('"') ? source.slice(1, -1) : source;
  const isLiteral = /^(?:GG|RIM|VV)_[A-Z\d_]+$/.test(text) || /^(?:true|false)$/.test(source);
  return { text, notation: isLiteral ? 'literal' : 'text' };
}
