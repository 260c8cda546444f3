import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { describeScript } from '../../src/suite/shell/allow-list.ts';
import { PRINTING_BUILTINS, QUIET_BUILTINS } from '../../src/suite/shell/builtins.ts';
import { parseCurl } from '../../src/suite/shell/curl.ts';
import { ScratchFolder } from '../../src/suite/shell/folder.ts';
import { Shell } from '../../src/suite/shell/interpreter.ts';
import { parseScript } from '../../src/suite/shell/parse.ts';
import { scratchFolder } from '../support/environment.ts';

const programs = new Map(Object.entries({ ...QUIET_BUILTINS, ...PRINTING_BUILTINS }));

async function run(script, folder = scratchFolder()) {
  return (await new Shell(new ScratchFolder(join(folder, 'example')), programs).run(parseScript(script))).stdout;
}

test.each([
  [`echo 'a  "b"' "c  'd'" e\\ f # comment`, `a  "b" c  'd' e f\n`],
  ['X="a  b"; echo $X "$X" \'$X\' "\\$X"', 'a b a  b $X $X\n'],
  ['echo "$(echo "in $(whoami)")" `echo old`', 'in user old\n'],
  ['false && echo no || echo yes; false; echo $?', 'yes\n1\n'],
  ['mkdir d; echo x > d || echo refused; echo x | grep -E "(" || echo unread', 'refused\nunread\n'],
  ['cp || echo refused', 'refused\n'],
  ["printf 'a.b\\naxb\\n' | grep -F a.b", 'a.b\n'],
  ['echo one \\\n  two', 'one two\n'],
  ['for i in {1..3}; do\n  echo -n $i\ndone | tr -d 2', '13'],
  ["X=1\ncat <<EOF > a\n$X\nEOF\ncat << 'EOF' >> a\n$X\nEOF\ncat a", '1\n$X\n'],
  ['mkdir -p a/b; cd a/b; echo x > ~/f; cat ../../f; pwd', 'x\n/source/a/b\n'],
  ['cat absent 2>&1 | wc -l; cat absent > /dev/null 2>&1', '1\n'],
  ["printf '%s\\n' c a b | sort | head -n 2 | tail -1", 'b\n'],
  ["printf 'a+\\naa\\n' | grep 'a+'; seq 9 11 | grep -cE '^1+$'", 'a+\n1\n'],
])('%s', async (script, expected) => {
  expect(await run(script)).toBe(expected);
});

test('no path leads out of the scratch folder', async () => {
  const folder = scratchFolder();
  expect(await run(`echo a > ../../escaped; echo b > ${folder}/direct; cat /etc/passwd; cat /escaped`, folder)).toBe(
    'a\n',
  );
  expect(['escaped', 'direct'].filter((name) => existsSync(join(folder, name)))).toEqual([]);
});

test.each([
  ['bash -c ls', '`bash` is not a command'],
  ['echo $(python3 x.py)', '`python3` is not a command'],
  ['for i in 1; do sudo reboot; done', '`reboot` is not a command'],
  ['$COMMAND', 'a computed command'],
  ['gcc -o a a.c', 'C compiler'],
  ['mgrg <app name>', 'placeholder'],
  ['(echo a)', 'shell syntax'],
  ['echo "open', 'shell syntax'],
  [`echo ${'$(echo '.repeat(100)}`, 'nested too deeply'],
])('%s is refused', (script, reason) => {
  expect(() => describeScript(script)).toThrow(reason);
});

test('curl takes any word for an address', () => {
  expect(parseCurl(['constructor'], () => '')).toMatchObject({ method: 'GET', target: '' });
});
