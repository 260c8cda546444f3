import { createServer } from 'node:net';
import { expect, test } from 'vitest';
import { CallStatus } from '../../src/runtime/host/network.ts';
import { endRequest, ProtocolStatus, RecordType, record } from '../../src/runtime/services/fastcgi/records.ts';
import { scratchFolder } from '../support/environment.ts';
import { buildError, runGolf } from '../support/run-golf.ts';
import { listening } from './support.ts';

/** A server that sends `reply` and closes, or with none says nothing. */
async function serverSaying(reply) {
  const server = createServer((socket) =>
    socket.once('data', () => reply !== undefined && socket.end(reply, 'latin1')),
  );
  return `127.0.0.1:${await listening(server)}`;
}

async function statusOf(location, clauses = '') {
  const { stdout } = await runGolf(`
    run-remote r location "${location}" url-path "/app/t" ${clauses} status st status-text why
    print-format "%ld %s", st, why`);
  const [status, text] = stdout.split(/ (.*)/);
  expect(text).not.toBe('');
  return Object.keys(CallStatus).find((name) => CallStatus[name] === Number(status));
}

test.each([
  ['CLI_ERR_BAD_VER', 'HTTP/1.1 400 Bad Request\r\n\r\n'],
  ['CLI_ERR_PROT_ERR', record(RecordType.STDOUT, 9, 'for another request')],
  ['CLI_ERR_PROT_ERR', record(RecordType.PARAMS, 1)],
  ['CLI_ERR_SRV', endRequest(1, 0, ProtocolStatus.OVERLOADED)],
  ['CLI_ERR_UNK', record(RecordType.UNKNOWN_TYPE, 0, '\x01'.padEnd(8, '\0'))],
  ['CLI_ERR_SOCK_READ', record(RecordType.STDOUT, 1, 'and no end')],
  ['CLI_ERR_TIMEOUT', undefined],
])('%s, from a server that misbehaves (%#)', async (status, reply) => {
  expect(await statusOf(await serverSaying(reply), `timeout ${reply ? 60 : 1}`)).toBe(status);
});

test('calls that cannot be made', async () => {
  const folder = scratchFolder();
  expect(await statusOf(`${folder}/absent`)).toBe('CLI_ERR_CONNECT');
  expect(await statusOf('')).toBe('CLI_ERR_CONNECT');
  expect(await statusOf('127.0.0.1:99999')).toBe('CLI_ERR_CONNECT');
  expect(await statusOf(`${folder}/${'long'.repeat(30)}`)).toBe('CLI_ERR_PATH_TOO_LONG');
  // The resolver turns a name this long down without asking anyone.
  expect(await statusOf(`${'a'.repeat(300)}:1`)).toBe('CLI_ERR_RESOLVE_ADDR');
  expect(await statusOf(`${folder}/absent`, 'timeout 86401')).toBe('CLI_ERR_BAD_TIMEOUT');
  expect(await statusOf(`${folder}/absent`, `environment "A"="${'a'.repeat(300_000)}"`)).toBe('CLI_ERR_ENV_TOO_LONG');
});

test('calls are in progress together', async () => {
  const waiting = [];
  const server = createServer((socket) => {
    if (waiting.push(socket.resume()) < 3) return;
    for (const each of waiting) each.end(record(RecordType.STDOUT, 1, 'met') + endRequest(1, -7, 0), 'latin1');
  });
  const remote = `location "127.0.0.1:${await listening(server)}" url-path "/app/t" timeout 60`;
  const { stdout } = await runGolf(`
    new-remote a ${remote}
    new-remote b ${remote}
    new-remote c ${remote}
    call-remote a, b, c finished-okay done
    read-remote b data text exit-status code
    print-format "%ld %s %ld", done, text, code`);
  expect(stdout).toBe('3 met -7');
});

test('misuse is an error', async () => {
  const remote = 'new-remote r local "app" url-path "/app/t"';
  expect((await runGolf(`${remote}\nread-remote r data d\nprint-out d`)).stderr).toContain('has not been called');
  const tooLong = `${remote} request-body content "ab" content-length 3\nunused-var r`;
  expect((await runGolf(tooLong)).stderr).toContain('content-length 3 is outside');
  expect(await buildError(`${remote} location "x"`)).toContain('location');
  expect(await buildError(`${remote}\nread-remote r`)).toContain('status');
});
