export const DIGITS = '0123456789';
export const LETTERS_AND_DIGITS = `${DIGITS}abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ`;

/** Bytes drawn evenly from `alphabet`. `source` gives random bytes, as many as it is asked for. */
export function randomFrom(alphabet: string, length: number, source: (length: number) => Uint8Array): Uint8Array {
  const chosen = new Uint8Array(length);
  // Bytes from here up would favour the start of the alphabet.
  const limit = 256 - (256 % alphabet.length);
  for (let count = 0; count < length; ) {
    for (const byte of source(length - count)) {
      if (byte < limit) chosen[count++] = alphabet.charCodeAt(byte % alphabet.length);
    }
  }
  return chosen;
}

const POOL_SIZE = 4096;

/** Asks `source` for many bytes at a time, since each call of it costs far more than a short string needs. */
export function pooled(source: (length: number) => Uint8Array): (length: number) => Uint8Array {
  let pool: Uint8Array = new Uint8Array(0);
  let used = 0;
  return (length) => {
    if (length > POOL_SIZE) return source(length);
    if (used + length > pool.length) {
      pool = source(POOL_SIZE);
      used = 0;
    }
    used += length;
    return pool.slice(used - length, used);
  };
}
