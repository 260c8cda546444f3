/** What a program needs for time, cryptography and patterns. The suite replaces the clock, so that sleeping is free. */
export interface ComputeHost {
  clock: Clock;
  crypto: Cryptography;
  /** The zone with this IANA name, if the host knows it. */
  timeZone(name: string): TimeZone | undefined;
  /** Compiles a PCRE2 pattern, or throws a `RequestError` that says what is wrong with it. */
  compileRegex(pattern: string, options: RegexOptions): Regex;
}

export interface Clock {
  /** Milliseconds since the epoch. */
  now(): number;
  sleep(milliseconds: number): Promise<void>;
}

/** What the clocks of a zone say at one moment. */
export interface LocalTimeType {
  /** Seconds east of Greenwich. */
  offset: number;
  abbreviation: string;
}

export type TimeZone = (epochSeconds: number) => LocalTimeType;

/** A byte array, or Latin-1 text. */
export type Bytes = Uint8Array | string;

/** Algorithms go by OpenSSL's names, in either case. An unknown one throws a `RequestError`. */
export interface Cryptography {
  digest(algorithm: string, data: Bytes): Bytes;
  hmac(algorithm: string, key: Bytes, data: Bytes): Uint8Array;
  pbkdf2(algorithm: string, password: Bytes, salt: Bytes, iterations: number, length: number): Uint8Array;
  cipher(algorithm: string): Cipher;
  randomBytes(length: number): Uint8Array;
}

/** Block modes pad as PKCS#7 does. No authentication tag is written or checked. */
export interface Cipher {
  keyLength: number;
  ivLength: number;
  encrypt(key: Uint8Array, iv: Uint8Array, data: Uint8Array): Uint8Array;
  /** If the padding is wrong, gives all of the blocks but the last. */
  decrypt(key: Uint8Array, iv: Uint8Array, data: Uint8Array): Uint8Array;
}

export interface RegexOptions {
  ignoresCase: boolean;
  /** Pattern and target are UTF-8. Otherwise each byte is the Latin-1 character of its number. */
  isUtf: boolean;
}

/** A compiled pattern, in which "." matches a newline and "^" and "$" match at every line. Strings are Latin-1. */
export interface Regex {
  /** Searches `target` from left to right. No other search of any pattern may start until this one is done with. */
  matches(target: string): Iterable<RegexMatch>;
}

export interface RegexMatch {
  /** Byte offsets. */
  start: number;
  end: number;
  /** The text of a group, from 1: empty if it took no part, and undefined if the pattern has no such group. */
  group(number: number): string | undefined;
}
