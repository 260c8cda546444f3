/**
 * 32-bit FNV-1a, which guards no secret and needs no crypto library. The caller chooses the units: bytes, UTF-16 code
 * units or code points. Stored digests and folder names depend on its values.
 */
export function fnv1a(units: Iterable<number>): number {
  let hash = 0x811c9dc5;
  for (const unit of units) hash = Math.imul(hash ^ unit, 0x01000193);
  return hash >>> 0;
}
