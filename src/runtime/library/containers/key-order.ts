/**
 * How a tree orders its keys, which hold no NUL. Most comparisons are of ranks: numbers made from a key's first bytes,
 * which lie side by side in a node, so that a search reads few strings.
 */
export interface KeyOrder {
  /**
   * A lesser key never has a greater rank. An even rank stands for the whole key; keys that share an odd one need
   * `compare`. All of the keys are known to agree in their first `shared` bytes.
   */
  rankOf(text: string, shared: number): number;
  compare(a: string, b: string): number;
  /** Whether the bytes that all keys begin with may be left out of their ranks. */
  readonly skipsSharedPrefix: boolean;
}

const RANKED_BYTES = 6;
const RANKS_OF_ONE_LENGTH = 2 ** (8 * RANKED_BYTES + 1);
/** With this the highest rank is just a safe integer. */
const LONGEST_RANKED = 15;

function rankOfBytes(text: string, start: number): number {
  let rank = 0;
  for (let i = start; i < start + RANKED_BYTES; i++) rank = rank * 256 + (i < text.length ? text.charCodeAt(i) : 0);
  return rank * 2 + (text.length > start + RANKED_BYTES ? 1 : 0);
}

function compareBytes(a: string, b: string): number {
  if (a < b) return -1;
  return a === b ? 0 : 1;
}

export const BYTE_ORDER: KeyOrder = { rankOf: rankOfBytes, compare: compareBytes, skipsSharedPrefix: true };

/** Shorter keys first, which orders whole numbers of any base that have no leading zeros. */
export const NUMBER_ORDER: KeyOrder = {
  rankOf(text: string): number {
    if (text.length >= LONGEST_RANKED) return LONGEST_RANKED * RANKS_OF_ONE_LENGTH + 1;
    return text.length * RANKS_OF_ONE_LENGTH + rankOfBytes(text, 0);
  },
  compare: (a: string, b: string): number => a.length - b.length || compareBytes(a, b),
  skipsSharedPrefix: false,
};
