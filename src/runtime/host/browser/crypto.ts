import { cbc, cfb, ctr, ecb } from '@noble/ciphers/aes.js';
import { blake2b, blake2s } from '@noble/hashes/blake2.js';
import { hmac } from '@noble/hashes/hmac.js';
import { md5, ripemd160, sha1 } from '@noble/hashes/legacy.js';
import { pbkdf2 } from '@noble/hashes/pbkdf2.js';
import { sha224, sha256, sha384, sha512, sha512_224, sha512_256 } from '@noble/hashes/sha2.js';
import { sha3_224, sha3_256, sha3_384, sha3_512 } from '@noble/hashes/sha3.js';
import type { CHash } from '@noble/hashes/utils.js';
import { RequestError } from '../../request/errors.ts';
import { latin1ToBytes } from '../../values/latin1.ts';
import type { Bytes, Cipher, Cryptography } from '../compute.ts';

const AES_BLOCK = 16;
const RANDOM_BYTES_AT_ONCE = 65536;

const DIGESTS = new Map<string, CHash>(
  Object.entries({
    md5,
    ripemd160,
    sha1,
    sha224,
    sha256,
    sha384,
    sha512,
    'sha512-224': sha512_224,
    'sha512-256': sha512_256,
    'sha3-224': sha3_224,
    'sha3-256': sha3_256,
    'sha3-384': sha3_384,
    'sha3-512': sha3_512,
    blake2b512: blake2b,
    blake2s256: blake2s,
  }),
);

interface Transform {
  encrypt(data: Uint8Array): Uint8Array;
  decrypt(data: Uint8Array): Uint8Array;
}

const AES_MODES: Record<string, (key: Uint8Array, iv: Uint8Array, padding: { disablePadding: boolean }) => Transform> =
  {
    cbc,
    ecb: (key, _iv, padding) => ecb(key, padding),
    cfb: (key, iv) => cfb(key, iv),
    ctr: (key, iv) => ctr(key, iv),
  };

function asArray(bytes: Bytes): Uint8Array {
  return typeof bytes === 'string' ? latin1ToBytes(bytes) : bytes;
}

function digestNamed(algorithm: string): CHash {
  // OpenSSL also calls sha256 SHA-256 and SHA2-256.
  const digest = DIGESTS.get(algorithm.toLowerCase().replace(/^sha2?-/, 'sha'));
  if (digest) return digest;
  throw new RequestError(`the digest "${algorithm}" is not one that a browser has: ${[...DIGESTS.keys()].join(', ')}`);
}

function cipher(algorithm: string): Cipher {
  const [, bits, modeName = 'cbc'] = /^aes-?(128|192|256)(?:-(cbc|ecb|cfb|ctr))?$/.exec(algorithm.toLowerCase()) ?? [];
  if (!bits) {
    throw new RequestError(`the cipher "${algorithm}" is not one that a browser has: AES in CBC, ECB, CFB or CTR mode`);
  }
  const mode = AES_MODES[modeName];
  return {
    keyLength: Number(bits) / 8,
    ivLength: modeName === 'ecb' ? 0 : AES_BLOCK,
    encrypt: (key, iv, data) => mode(key, iv, { disablePadding: false }).encrypt(data),
    decrypt(key: Uint8Array, iv: Uint8Array, data: Uint8Array): Uint8Array {
      try {
        return mode(key, iv, { disablePadding: false }).decrypt(data);
      } catch {
        const lastBlock = Math.max(Math.ceil(data.length / AES_BLOCK) - 1, 0) * AES_BLOCK;
        return mode(key, iv, { disablePadding: true }).decrypt(data.slice(0, lastBlock));
      }
    },
  };
}

function randomBytes(length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  for (let at = 0; at < length; at += RANDOM_BYTES_AT_ONCE) {
    crypto.getRandomValues(bytes.subarray(at, at + RANDOM_BYTES_AT_ONCE));
  }
  return bytes;
}

export const browserCrypto: Cryptography = {
  digest: (algorithm, data) => digestNamed(algorithm)(asArray(data)),
  hmac: (algorithm, key, data) => hmac(digestNamed(algorithm), asArray(key), asArray(data)),
  pbkdf2: (algorithm, password, salt, iterations, length) =>
    pbkdf2(digestNamed(algorithm), asArray(password), asArray(salt), { c: iterations, dkLen: length }),
  cipher,
  randomBytes,
};
