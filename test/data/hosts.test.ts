import { describe, expect, it } from 'vitest';
import { browserComputeHost } from '../../src/runtime/host/browser/compute-host.ts';
import { nodeComputeHost } from '../../src/runtime/host/node/compute-host.ts';
import { nodeHost } from '../../src/runtime/host/node/node-host.ts';
import { CipherKey } from '../../src/runtime/library/crypto/keys.ts';
import { posixZone } from '../../src/runtime/library/time/posix-zone.ts';
import { latin1ToBytes } from '../../src/runtime/values/latin1.ts';
import { runGolf } from '../support/run-golf.ts';

const browser = browserComputeHost();
const node = nodeComputeHost();

const inHex = (bytes) => Buffer.from(bytes, 'latin1').toString('hex');

function expectAlike(compute) {
  expect(compute(browser)).toEqual(compute(node));
}

describe('the browser', () => {
  it.each(['SHA256', 'sha-1', 'SHA2-512', 'sha512-256', 'SHA3-384', 'md5', 'blake2b512'])(
    'has %s as Node does',
    (name) => {
      expectAlike(({ crypto }) =>
        [crypto.digest(name, 'a\xff'), crypto.hmac(name, '\0k', 'a'), crypto.pbkdf2(name, '', 's', 3, 70)].map(inHex),
      );
    },
  );

  it.each(['aes-256-cbc', 'AES128', 'aes-192-ecb', 'aes-128-cfb', 'aes-256-ctr'])('has %s as Node does', (name) => {
    for (const length of [0, 15, 16, 40]) {
      expectAlike(({ crypto }) => {
        const [right, wrong] = ['right', 'wrong'].map(
          (password) => new CipherKey(crypto, { password, iterations: 1 }, name),
        );
        const secret = right.encrypt(latin1ToBytes('x'.repeat(length)));
        return [secret, right.decrypt(secret), wrong.decrypt(secret), right.decrypt(secret.subarray(0, 20))].map(inHex);
      });
    }
  });

  it.each(['America/New_York', 'Europe/Berlin', 'Asia/Kolkata', 'Australia/Sydney', 'UTC'])('knows %s', (name) => {
    for (const moment of [1673784000, 1689422400, 4118400000]) expectAlike((host) => host.timeZone(name)(moment));
  });

  it('says what it lacks', () => {
    expect(() => browser.crypto.cipher('camellia-256-cbc')).toThrow('not one that a browser has: AES in');
    expect(() => browser.crypto.digest('sm3', '')).toThrow('not one that a browser has: md5,');
    expect(() => browser.compileRegex('a\\Kb', {})).toThrow('needs PCRE2, which a browser lacks');
  });
});

describe('a time zone', () => {
  it('is never read from outside the folder of zones', () => {
    for (const name of ['../zoneinfo/UTC', '/usr/share/zoneinfo/UTC', 'Europe', 'leapseconds']) {
      expect(node.timeZone(name)).toBeUndefined();
    }
  });

  it('that POSIX spells changes at the very second', () => {
    const berlin = posixZone('CET-1CEST,M3.5.0,M10.5.0/3');
    const [spring, autumn] = [Date.UTC(2024, 2, 31, 1) / 1000, Date.UTC(2024, 9, 27, 1) / 1000];
    expect([spring - 1, spring, autumn - 1, autumn].map((at) => berlin(at).offset)).toEqual([3600, 7200, 7200, 3600]);
  });
});

describe("the host's clock", () => {
  it('is the only one that a program sees', async () => {
    let now = 0;
    const clock = { now: () => now, sleep: async (milliseconds) => (now += milliseconds) };
    const source = 'pause-program 86400000\npause-program -5000\nget-time to t\nprint-out t';
    expect((await runGolf(source, { host: { ...nodeHost(), clock } })).stdout).toBe('Fri, 02 Jan 1970 00:00:00 GMT');
  });
});
