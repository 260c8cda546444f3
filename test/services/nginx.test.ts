import { spawnSync } from 'node:child_process';
import { beforeAll, describe, expect, test } from 'vitest';
import { fastCgiServer } from '../../bench/harness/nginx.ts';
import { findProgram, freePort, lacks } from '../support/environment.ts';
import { application, eventually, linesUpTo, PROGRAM, startNginx } from './support.ts';

const nginx = findProgram('nginx');
const cgiFcgi = findProgram('cgi-fcgi');

function servers(socket, ports) {
  const keeping = (keeps) => `fastcgi_keep_conn ${keeps}; fastcgi_next_upstream off;`;
  return `client_max_body_size 0;
    upstream kept { server unix:${socket}; keepalive 16; }
    ${fastCgiServer(ports.off, `unix:${socket}`, keeping('off'))}
    ${fastCgiServer(ports.on, 'kept', keeping('on'))}`;
}

describe.skipIf(lacks('nginx and cgi-fcgi', nginx && cgiFcgi))("other people's FastCGI clients", () => {
  let app: ReturnType<typeof application>;
  const ports = { on: 0, off: 0 };
  beforeAll(async () => {
    app = application(PROGRAM, { buildFlags: ['--maxupload=2000000'] });
    expect(app.mgrg('-w', '2').status).toBe(0);
    Object.assign(ports, { on: await freePort(), off: await freePort() });
    startNginx(servers(app.folders.socket, ports));
    await eventually(() => fetch(`http://127.0.0.1:${ports.on}/app/t/echo`));
  });

  describe.each(['off', 'on'])('nginx with fastcgi_keep_conn %s', (keeps) => {
    const ask = (path, options) => fetch(`http://127.0.0.1:${ports[keeps]}/app/t${path}`, options);

    test('many clients at once each get their own answer', async () => {
      const client = async (_, id) => {
        for (let n = 0; n < 10; n++) expect(await (await ask(`/echo/say=${id}.${n}`)).text()).toBe(`${id}.${n}`);
      };
      await Promise.all(Array.from({ length: 24 }, client));
    });

    test('a long body goes both ways, and one past the limit gets 413', async () => {
      const body = linesUpTo(150_000);
      expect((await (await ask('/echo', { method: 'POST', body })).text()) === body).toBe(true);
      expect((await ask('/echo', { method: 'POST', body: body + body })).status).toBe(413);
    });

    test('an unknown handler gets 400, and a private one gives nothing away', async () => {
      expect((await ask('/absent')).status).toBe(400);
      const response = await ask('/secret');
      expect([response.ok, await response.text()]).toEqual([false, '']);
    });
  });

  test('cgi-fcgi', () => {
    const input = linesUpTo(20_000);
    const env = {
      REQUEST_METHOD: 'PUT',
      SCRIPT_NAME: '/app/t/echo',
      CONTENT_TYPE: 'text/plain',
      CONTENT_LENGTH: `${input.length}`,
      GG_SILENT_HEADER: 'yes',
    };
    const { status, stdout } = spawnSync(cgiFcgi, ['-bind', '-connect', app.folders.socket], { env, input });
    expect([status, `${stdout}` === input]).toEqual([0, true]);
  });
});
