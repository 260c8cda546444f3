import type { StatedResult } from '../../../extract/model.ts';
import { fnv1a } from '../../runtime/library/fnv.ts';

/** Ties an erratum or a stored verdict to what the page states. It hashes code points, and must go on doing so. */
export function statedDigest(results: Pick<StatedResult, 'text'>[]): string | undefined {
  if (results.length === 0) return undefined;
  const stated = results.map(({ text }) => text).join('\0');
  const hash = fnv1a(Array.from(stated, (character) => character.codePointAt(0) ?? 0));
  return hash.toString(16).padStart(8, '0');
}
