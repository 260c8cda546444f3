import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ask, loadGolf } from '../support/run-golf.ts';
import { filesUnder, newFolders } from './support.ts';

const WITH_HEADER = { GG_SILENT_HEADER: '', RIM_SILENT_HEADER: '' };
const statusOf = ({ stdout }) => Number(/^Status: (\d+)/m.exec(stdout)?.[1]);

function posting(type, text, variables = {}) {
  const body = Buffer.from(text, 'latin1');
  return {
    body,
    variables: { REQUEST_METHOD: 'POST', CONTENT_TYPE: type, CONTENT_LENGTH: String(body.length), ...variables },
  };
}

describe('URLs', () => {
  const source = 'get-param a\nprint-out a';

  test.each([
    ['/t?a=%zz%4', '%zz%4'],
    ['/t?a=1=2', '1=2'],
    ['/t?a=x%00y', 'x'],
    ['/t?a=1&a=2', '2'],
    ['/t/a=1//b=2/', '1'],
    ['/t?a', ''],
  ])('%s gives %j', async (url, value) => {
    expect(await ask(await loadGolf(source), url)).toMatchObject({ stdout: value, stderr: '' });
  });

  test('one of more than 4096 bytes is refused', async () => {
    const application = await loadGolf(source);
    const statusAt = async (size) =>
      statusOf(await ask(application, `/t?a=${'x'.repeat(size - 4)}`, { variables: WITH_HEADER }));
    expect([await statusAt(4096), await statusAt(4097)]).toEqual([200, 400]);
  });

  test("a service does not decode a path again, and sees none of its process's environment", async () => {
    const application = await loadGolf(`${source}\nget-sys environment "PATH" to path\nprint-out path`, {
      settings: { isService: true },
    });
    expect((await ask(application, '/t/a=5%25+')).stdout).toBe('5%25+');
  });

  test.each(['/t?a=1&a=2', '/t/a=1?a=2', '/t?a=1&b.c=2', '/t?a=1&b__c=2'])('RimStone refuses %s', async (url) => {
    const answer = await ask(await loadGolf(source, { dialect: 'rimstone' }), url, { variables: WITH_HEADER });
    expect([statusOf(answer), answer.exitStatus]).toEqual([400, 107]);
    expect(answer.stdout).toMatch(/\r\n\r\nYour request has produced an error\. .*\n$/);
  });

  test('a GET is answered with no promise', async () => {
    const application = await loadGolf(source);
    const sink = { head() {}, body() {}, error() {}, end() {} };
    const outcome = application.handle({ variables: new Map([['PATH_INFO', '/app/t/a=1']]) }, sink);
    expect(outcome).toMatchObject({ exitStatus: 0, error: undefined });
  });
});

test('after-handler runs after quit-process', async () => {
  const application = await loadGolf({
    't.golf': '%% /t public\nquit-process\n%%\n',
    'after-handler.golf': 'after-handler\n@after\nend-after-handler\n',
  });
  expect(await ask(application)).toMatchObject({ stdout: 'after\n', quit: true });
});

describe('bodies', () => {
  const source = 'get-param a\nrequest-body body\n@<<print-out a>>|<<print-out body>>';

  test('a form may name its charset', async () => {
    const form = posting('application/x-www-form-urlencoded; charset=UTF-8', 'a=x+y');
    expect((await ask(await loadGolf(source), '/t', form)).stdout).toBe('x y|a=x+y\n');
  });

  test('a stream is read up to the declared length, and no further', async () => {
    async function* body() {
      yield Buffer.from('ab');
      yield Buffer.from('cdef');
      throw new Error('read too far');
    }
    const answer = await ask(await loadGolf(source), '/t', { ...posting('a/b', 'abcd'), body: body() });
    expect(answer).toMatchObject({ stdout: '|abcd\n', stderr: '' });
  });

  test.each([
    ['at the limit', '12345', {}, 200],
    ['past the limit', '123456', {}, 413],
    ['cut short', '12', { CONTENT_LENGTH: '3' }, 400],
    ['with a length that is no number', '12', { CONTENT_LENGTH: '-2' }, 400],
    ['that is empty', '', {}, 400],
  ])('one %s', async (_, text, variables, status) => {
    const application = await loadGolf(source, { settings: { uploadLimit: 5 } });
    expect(statusOf(await ask(application, '/t', posting('a/b', text, { ...WITH_HEADER, ...variables })))).toBe(status);
  });
});

describe('uploads', () => {
  const TYPE = 'multipart/form-data; boundary=cut';
  const part = (disposition, content) =>
    `--cut\r\nContent-Disposition: form-data; ${disposition}\r\nContent-Type: application/octet-stream\r\n\r\n${content}\r\n`;
  const source = 'get-param f_filename, f_location\n@<<print-out f_filename>>|<<print-out f_location>>';

  async function upload(text, type = TYPE) {
    const folders = newFolders();
    const application = await loadGolf(source, { settings: { folders } });
    const answer = await ask(application, '/t', posting(type, text, WITH_HEADER));
    const [name, location] = answer.stdout.split('\r\n\r\n')[1].trim().split('|');
    return { status: statusOf(answer), name, location, stored: filesUnder(folders.files).length };
  }

  test("every byte is stored, and the client's name loses its folders", async () => {
    const content = Buffer.from(Array.from({ length: 200_000 }, (_, i) => i % 251));
    const result = await upload(
      `${part('name="f"; filename="../../caf\xc3\xa9.txt"', content.toString('latin1'))}--cut--`,
    );
    expect(result).toMatchObject({ status: 200, name: 'caf\xc3\xa9.txt', stored: 1 });
    expect(readFileSync(result.location).equals(content)).toBe(true);
  });

  test('a file input that was left empty stores nothing', async () => {
    expect(await upload(`${part('name="f"; filename=""', '')}--cut--`)).toMatchObject({
      status: 200,
      name: '',
      stored: 0,
    });
  });

  test('a form that fails leaves no file', async () => {
    const file = part('name="f"; filename="a"', 'x');
    expect(await upload(file + file)).toMatchObject({ status: 400, stored: 0 });
    expect(await upload(file, 'multipart/form-data')).toMatchObject({ status: 400, stored: 0 });
    expect(await upload(`${file.repeat(1001)}--cut--`)).toMatchObject({ status: 413, stored: 0 });
  });
});

describe('headers', () => {
  test.each([
    'out-header use content-type v',
    'out-header use status-id 200 status-text v',
    'out-header use custom v="1"',
    'out-header use custom "A"=v',
    'set-cookie v="1"',
    'set-cookie "a"=v',
    'set-cookie "a"="1" path v',
    'set-cookie "a"="1" expires v',
  ])('%s refuses a line break', async (line) => {
    const application = await loadGolf(`get-param v\n${line}\n@done`);
    const answer = await ask(application, '/t?v=a%0D%0AX-Added:1', { variables: WITH_HEADER });
    expect(answer.stdout).toBe('Status: 500 Internal Server Error\r\nContent-Type: text/html;charset=utf-8\r\n\r\n');
  });

  test('a status needs no text, and a page can be a download', async () => {
    const application = await loadGolf('out-header use status-id 404 download file-name "a b"');
    const { stdout } = await ask(application, '/t', { variables: WITH_HEADER });
    expect(stdout).toContain("Content-Disposition: attachment; filename*=UTF8''a%20b\r\n");
    expect(stdout).toContain('Status: 404 Not Found\r\n');
  });

  test('send-file waits for a slow client, and nothing may follow the file', async () => {
    const source = 'new-string big length 200000\nwrite-file "big" from big\nsend-file "big"\n@footer';
    const application = await loadGolf(source, { settings: { folders: newFolders() } });
    const events = [];
    const sink = {
      head() {},
      body: (bytes) => events.push(bytes.length),
      drain: async () => void events.push('drain'),
      error() {},
      end() {},
    };
    const { error } = await application.handle({ variables: new Map([['PATH_INFO', '/app/t']]) }, sink);
    expect(events).toEqual([65536, 'drain', 65536, 'drain', 65536, 'drain', 3392, 'drain']);
    expect(error.message).toMatch(/after send-file/);
  });
});
