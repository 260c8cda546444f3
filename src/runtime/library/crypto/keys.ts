import type { Bytes, Cipher, Cryptography } from '../../host/compute.ts';
import { RequestError } from '../../request/errors.ts';
import type { Int } from '../../values/int.ts';

export const DEFAULT_DIGEST = 'sha256';
const DEFAULT_CIPHER = 'aes-256-cbc';
const DEFAULT_ITERATIONS = 1000;
const MOST_ITERATIONS = 2 ** 31 - 1;

/** How PBKDF2 makes bytes from a password. */
export interface Derivation {
  password: Bytes;
  salt?: Bytes;
  digest?: string;
  /** -1 stands for the default. */
  iterations?: Int;
}

export function deriveBytes(crypto: Cryptography, derivation: Derivation, length: number): Uint8Array {
  const { password, salt = '', digest = DEFAULT_DIGEST, iterations = -1 } = derivation;
  const rounds = iterations === -1 ? DEFAULT_ITERATIONS : Number(iterations);
  if (rounds < 1 || rounds > MOST_ITERATIONS) {
    throw new RequestError(`iterations ${iterations} is outside 1 to ${MOST_ITERATIONS}`);
  }
  return length === 0 ? new Uint8Array(0) : crypto.pbkdf2(digest, password, salt, rounds, length);
}

/** A cipher with the key, and the initialization vector that follows it, derived from a password. */
export class CipherKey {
  private readonly cipher: Cipher;
  private readonly key: Uint8Array;
  private readonly derivedIv: Uint8Array;

  constructor(crypto: Cryptography, derivation: Derivation, algorithm: string = DEFAULT_CIPHER) {
    this.cipher = crypto.cipher(algorithm);
    const { keyLength, ivLength } = this.cipher;
    const bytes = deriveBytes(crypto, derivation, keyLength + ivLength);
    this.key = bytes.subarray(0, keyLength);
    this.derivedIv = bytes.subarray(keyLength);
  }

  encrypt(data: Uint8Array, iv?: Uint8Array): Uint8Array {
    return this.cipher.encrypt(this.key, this.ivFrom(iv), data);
  }

  decrypt(data: Uint8Array, iv?: Uint8Array): Uint8Array {
    return this.cipher.decrypt(this.key, this.ivFrom(iv), data);
  }

  private ivFrom(given: Uint8Array = this.derivedIv): Uint8Array {
    const { ivLength } = this.cipher;
    if (given.length >= ivLength) return given.subarray(0, ivLength);
    throw new RequestError(`the init-vector has ${given.length} bytes, and the cipher needs ${ivLength}`);
  }
}
