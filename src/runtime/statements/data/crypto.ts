import type { Bytes } from '../../host/compute.ts';
import { CipherKey, DEFAULT_DIGEST, type Derivation, deriveBytes } from '../../library/crypto/keys.ts';
import { decodeHex, encodeHex } from '../../library/encodings/hex.ts';
import { flag, input, output, toggle } from '../../table/clauses.ts';
import { type Arguments, type Statement, statement } from '../../table/statement.ts';
import { bytesToLatin1, latin1ToBytes } from '../../values/latin1.ts';
import { lengthWithin, MAX_STRING_LENGTH, Str } from '../../values/str.ts';
import { leading } from './lengths.ts';

const digest = input('string').optional();
const digestClauses = { subject: input('string'), to: output('string'), binary: toggle(), digest };

const derivationClauses = {
  digest,
  salt: input('string').optional(),
  saltLength: input('number').optional(),
  iterations: input('number').optional(),
};

function binaryOrHex(bytes: Bytes, isBinary: boolean): Str {
  const latin1 = typeof bytes === 'string' ? bytes : bytesToLatin1(bytes);
  return new Str(isBinary ? latin1 : encodeHex(latin1));
}

function derivationOf(password: Str, args: Arguments<typeof derivationClauses>): Derivation {
  const { salt = Str.EMPTY, saltLength, iterations } = args;
  // Here a length of 0 means all of it.
  const length = saltLength ? lengthWithin(saltLength, salt.length, 'salt-length') : salt.length;
  return { password: password.content, salt: salt.text.slice(0, length), digest: args.digest?.cText, iterations };
}

const hashString = statement({
  name: 'hash-string',
  clauses: digestClauses,
  run: ({ host }, args) => ({
    to: binaryOrHex(host.crypto.digest(args.digest?.cText ?? DEFAULT_DIGEST, args.subject.content), args.binary),
  }),
});

const hmacString = statement({
  name: 'hmac-string',
  clauses: { ...digestClauses, key: input('string') },
  run({ host }, args) {
    const code = host.crypto.hmac(args.digest?.cText ?? DEFAULT_DIGEST, args.key.content, args.subject.content);
    return { to: binaryOrHex(code, args.binary) };
  },
});

const deriveKey = statement({
  name: 'derive-key',
  clauses: {
    subject: output('string'),
    from: input('string'),
    length: input('number'),
    binary: toggle(),
    fromLength: input('number').optional(),
    ...derivationClauses,
  },
  onlyWith: { saltLength: 'salt' },
  run({ host }, args) {
    const derivation = derivationOf(leading(args.from, args.fromLength, 'from-length'), args);
    const key = deriveBytes(host.crypto, derivation, lengthWithin(args.length, MAX_STRING_LENGTH / 2));
    return { subject: binaryOrHex(key, args.binary) };
  },
});

type Transform = (key: CipherKey, data: Str, iv: Uint8Array | undefined, isBinary: boolean) => Str;

function cipherStatement(name: string, transform: Transform): Statement {
  return statement({
    name,
    clauses: {
      subject: input('string'),
      to: output('string'),
      inputLength: input('number').optional(),
      binary: toggle(),
      password: input('string'),
      ...derivationClauses,
      cipher: input('string').optional(),
      cache: flag(),
      clearCache: input('bool').optional(),
      initVector: input('string').optional(),
    },
    onlyWith: { saltLength: 'salt', cache: 'initVector', clearCache: 'cache' },
    site: (): { key: CipherKey | undefined } => ({ key: undefined }),
    run({ host }, args, site) {
      const cached = args.clearCache ? undefined : site.key;
      const key = cached ?? new CipherKey(host.crypto, derivationOf(args.password, args), args.cipher?.cText);
      if (args.cache) site.key = key;
      return { to: transform(key, leading(args.subject, args.inputLength), args.initVector?.bytes, args.binary) };
    },
  });
}

const encryptData = cipherStatement('encrypt-data', (key, data, iv, isBinary) =>
  binaryOrHex(key.encrypt(data.bytes, iv), isBinary),
);

const decryptData = cipherStatement('decrypt-data', (key, data, iv, isBinary) =>
  Str.fromBytes(key.decrypt(isBinary ? data.bytes : latin1ToBytes(decodeHex(data.text)), iv)),
);

export const cryptoEntries = [hashString, hmacString, deriveKey, encryptData, decryptData];
