import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { CookieJar } from '../../src/runtime/statements/remote/cookie-jar.ts';
import { findProgram, lacks, scratchFolder } from '../support/environment.ts';
import { runGolf } from '../support/run-golf.ts';
import { listening } from './support.ts';

function respond(request, response) {
  const { pathname, searchParams } = new URL(request.url, 'http://here');
  if (pathname === '/go') response.writeHead(302, { Location: searchParams.get('to') ?? '/go' }).end();
  else if (pathname === '/short')
    response.writeHead(200, { 'Content-Length': 9 }).write('ab', () => response.destroy());
  else if (pathname === '/drip') response.write('never ends');
  else response.end(`${request.method} ${request.headers.authorization} ${request.headers['x-key']}`);
}

async function callWeb(url, clauses = '') {
  const { stdout, stderr } = await runGolf(`
    call-web "${url}" response body status st error err ${clauses}
    if-true st equal GG_ERR_WEB_CALL
        print-out "WEB_CALL: "
    else-if st equal GG_ERR_FAILED
        print-out "FAILED: "
    end-if
    print-format "%s%s", body, err`);
  return stdout + stderr;
}

describe('call-web', () => {
  let here: string;
  let elsewhere: string;
  beforeAll(async () => {
    here = `127.0.0.1:${await listening(createServer(respond))}`;
    elsewhere = `127.0.0.1:${await listening(createServer(respond))}`;
  });

  test('takes a URL with no scheme, and an account in it', async () => {
    expect(await callWeb(`ann:p%40ss@${here}`)).toBe(`GET Basic ${btoa('ann:p@ss')} undefined`);
  });

  test('a redirect keeps the method, and carries credentials only to the same server', async () => {
    const clauses = 'method "PUT" request-headers custom "Authorization"="secret", "X-Key"="k"';
    expect(await callWeb(`http://${here}/go?to=/`, clauses)).toBe('PUT secret k');
    expect(await callWeb(`http://${here}/go?to=http://${elsewhere}/`, clauses)).toBe('PUT undefined k');
  });

  test.each([
    ['/go', '', 'FAILED: more than 10 redirects'],
    ['/go?to=file:///absent', '', 'WEB_CALL: only http and https can be called, not file'],
    ['/short', '', 'WEB_CALL: aborted'],
    ['/drip', 'timeout 1', 'WEB_CALL: Timeout was reached'],
    ['/a\\r\\nX-Key:forged', '', 'is not a URL'],
    ['/', 'request-headers custom "A"="1\\r\\nX-Key: forged"', 'FAILED: the header A holds a line break'],
    ['/', 'method "GET / HTTP/1.0"', 'is not a request method'],
    ['/', 'timeout -1', 'FAILED: the timeout is -1'],
  ])('%s %s gives "%s"', async (path, clauses, message) => {
    expect(await callWeb(`http://${here}${path}`, clauses)).toContain(message);
  });

  test.skipIf(lacks('openssl', findProgram('openssl')))('HTTPS trusts only what it is told to', async () => {
    const folder = scratchFolder();
    const certify = (name, address) => {
      const [key, cert] = [join(folder, `${name}.key`), join(folder, `${name}.pem`)];
      const options = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test'.split(' ');
      spawnSync('openssl', [...options, '-addext', `subjectAltName=IP:${address}`, '-keyout', key, '-out', cert]);
      return createTlsServer({ key: readFileSync(key), cert: readFileSync(cert) }, respond);
    };
    const url = `https://127.0.0.1:${await listening(certify('own', '127.0.0.1'))}/`;
    const misnamed = `https://127.0.0.1:${await listening(certify('other', '127.0.0.2'))}/`;
    expect(await callWeb(url)).toMatch(/^WEB_CALL: self.signed/);
    expect(await callWeb(url, 'no-cert')).toMatch(/^GET/);
    expect(await callWeb(url, `cert "${folder}/own.pem"`)).toMatch(/^GET/);
    expect(await callWeb(url, `cert "${folder}/other.pem"`)).toMatch(/^WEB_CALL/);
    expect(await callWeb(misnamed, `cert "${folder}/other.pem"`)).toMatch(/^WEB_CALL: .*does not match/);
  });
});

test('the cookie jar keeps to domains, paths, schemes and times, through its file', () => {
  const first = new CookieJar('', 1000);
  const headers = ['host=1; Path=/; HttpOnly', 'wide=2; Domain=.club.test; Path=/', 'near=3', 'safe=4; Secure; Path=/'];
  const others = ['brief=5; Max-Age=10; Path=/', 'gone=6', 'gone=; Max-Age=0', 'foreign=7; Domain=other.test'];
  for (const header of [...headers, ...others]) first.store(header, new URL('https://www.club.test/shop/cart'));
  expect(first.fileText).toContain('#HttpOnly_www.club.test\tFALSE\t/\tFALSE\t0\thost\t1\n');
  const sent = (url, now) => new CookieJar(first.fileText, now).headerFor(new URL(url));
  expect(sent('https://www.club.test/shop/pay', 1005)).toBe('near=3; host=1; wide=2; safe=4; brief=5');
  expect(sent('http://www.club.test/shopping', 1010)).toBe('host=1; wide=2');
  const local = new CookieJar('127.0.0.1\tFALSE\t/\tTRUE\t0\tsafe\t4\n', 1000);
  expect(local.headerFor(new URL('http://127.0.0.1/'))).toBe('safe=4');
  expect(sent('http://api.club.test/', 1010)).toBe('wide=2');
  expect(sent('http://other.test/', 1010) + sent('http://nightclub.test/', 1010)).toBe('');
});
