import type { Decipher } from 'node:crypto';
import { RequestError } from '../../request/errors.ts';
import { scratchBytes, writeLatin1 } from '../../values/latin1.ts';
import type { Bytes, Cipher, Cryptography } from '../compute.ts';

let loaded: typeof import('node:crypto') | undefined;

/** Loading it takes longer than most programs run. */
function openssl(): typeof import('node:crypto') {
  loaded ??= process.getBuiltinModule('node:crypto');
  return loaded;
}

function asArray(bytes: Bytes): Uint8Array {
  return typeof bytes === 'string' ? Buffer.from(bytes, 'latin1') : bytes;
}

function withDigest<Result>(algorithm: string, compute: () => Result): Result {
  try {
    return compute();
  } catch (error) {
    if (!/digest|unsupported/i.test((error as Error).message)) throw error;
    throw new RequestError(`unknown digest "${algorithm}"`);
  }
}

/** Like `asArray`, for bytes that are used at once. */
function borrowed(bytes: Bytes): Uint8Array {
  if (typeof bytes !== 'string') return bytes;
  const array = scratchBytes(bytes.length);
  writeLatin1(bytes, array, 0);
  return array.subarray(0, bytes.length);
}

function finalOrNothing(decipher: Decipher): Uint8Array {
  try {
    return decipher.final();
  } catch {
    return new Uint8Array(0);
  }
}

function cipher(algorithm: string): Cipher {
  const { getCipherInfo, createCipheriv, createDecipheriv } = openssl();
  const info = getCipherInfo(algorithm);
  if (!info) throw new RequestError(`unknown cipher "${algorithm}"`);
  return {
    keyLength: info.keyLength,
    ivLength: info.ivLength ?? 0,
    encrypt(key: Uint8Array, iv: Uint8Array, data: Uint8Array): Uint8Array {
      const encipher = createCipheriv(algorithm, key, iv);
      return Buffer.concat([encipher.update(data), encipher.final()]);
    },
    decrypt(key: Uint8Array, iv: Uint8Array, data: Uint8Array): Uint8Array {
      const decipher = createDecipheriv(algorithm, key, iv);
      return Buffer.concat([decipher.update(data), finalOrNothing(decipher)]);
    },
  };
}

export const nodeCrypto: Cryptography = {
  digest: (algorithm, data) => withDigest(algorithm, () => openssl().hash(algorithm, borrowed(data), 'binary')),
  hmac: (algorithm, key, data) =>
    withDigest(algorithm, () => openssl().createHmac(algorithm, asArray(key)).update(borrowed(data)).digest()),
  pbkdf2: (algorithm, password, salt, iterations, length) =>
    withDigest(algorithm, () => openssl().pbkdf2Sync(asArray(password), asArray(salt), iterations, length, algorithm)),
  cipher,
  randomBytes: (length) => openssl().randomFillSync(new Uint8Array(length)),
};
