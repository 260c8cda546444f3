import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { findProgram, lacks } from '../support/environment.ts';
import { application, atEnd, eventually, freePort, linesUpTo, PROGRAM } from './support.ts';

const nginx = findProgram('nginx');
const cgiFcgi = findProgram('cgi-fcgi');

function configuration(folder, socket, ports) {
  const server = (port, keeps) => `server {
    listen 127.0.0.1:${port};
    location / {
      fastcgi_param REQUEST_METHOD $request_method;
      fastcgi_param SCRIPT_NAME $fastcgi_script_name;
      fastcgi_param QUERY_STRING $query_string;
      fastcgi_param CONTENT_TYPE $content_type;
      fastcgi_param CONTENT_LENGTH $content_length;
      fastcgi_keep_conn ${keeps};
      fastcgi_next_upstream off;
      fastcgi_pass ${keeps === 'on' ? 'kept' : `unix:${socket}`};
    }
  }`;
  const temporary = ['client_body', 'fastcgi', 'proxy', 'scgi', 'uwsgi'].map(
    (use) => `${use}_temp_path ${folder}/.${use};`,
  );
  return `daemon off; user ${userInfo().username}; pid ${folder}/.pid; events {}
    http {
      access_log off; client_max_body_size 0; ${temporary.join(' ')}
      upstream kept { server unix:${socket}; keepalive 16; }
      ${server(ports.off, 'off')} ${server(ports.on, 'on')}
    }`;
}

describe.skipIf(lacks('nginx and cgi-fcgi', nginx && cgiFcgi))("other people's FastCGI clients", () => {
  let app: ReturnType<typeof application>;
  const ports = { on: 0, off: 0 };
  beforeAll(async () => {
    app = application(PROGRAM, { buildFlags: ['--maxupload=2000000'] });
    expect(app.mgrg('-w', '2').status).toBe(0);
    Object.assign(ports, { on: await freePort(), off: await freePort() });
    const file = join(app.folder, 'nginx.conf');
    writeFileSync(file, configuration(app.folder, app.folders.socket, ports));
    const server = spawn(nginx, ['-c', file, '-e', join(app.folder, 'nginx.log')], { stdio: 'ignore' });
    atEnd(() => server.kill() && once(server, 'exit'));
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
