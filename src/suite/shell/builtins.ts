import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { encodeUtf8 } from '../../runtime/values/latin1.ts';
import type { CommandResult } from '../adapters/adapter.ts';
import { failed, printed } from '../adapters/adapter.ts';
import { CannotRun } from '../limits.ts';
import { literally } from '../literally.ts';
import { SOURCE_FOLDER } from './folder.ts';
import { type Invocation, numbersBetween, type Program } from './interpreter.ts';

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', '\\': '\\' };
const unescaped = (text: string): string => text.replace(/\\([nrt\\])/g, (_, letter) => ESCAPES[letter]);
const operands = (args: string[]): string[] => args.filter((arg) => !arg.startsWith('-'));
const linesOf = (text: string): string[] => (text === '' ? [] : text.replace(/\n$/, '').split('\n'));
const asLines = (lines: string[]): string => lines.map((line) => `${line}\n`).join('');

/** The letters of its options. One that it does not know would give a wrong answer, so it is refused. */
function optionsOf(name: string, args: string[], known: string): string {
  const letters = args
    .filter((arg) => arg.startsWith('-'))
    .join('')
    .replaceAll('-', '');
  const unknown = [...letters].find((letter) => !known.includes(letter));
  if (unknown) throw new CannotRun(`the suite's \`${name}\` has no option -${unknown}`);
  return letters;
}

function withInput({ shell, stdin }: Invocation, paths: string[], use: (text: string) => CommandResult): CommandResult {
  const texts = paths.map((path) => shell.files.read(shell.resolve(path)));
  if (texts.includes(undefined)) return failed(`${paths[texts.indexOf(undefined)]}: No such file`);
  return use(paths.length > 0 ? texts.join('') : stdin);
}

function eachPath(action: (real: string, invocation: Invocation, path: string) => void): Program {
  return (invocation) => {
    const { args, shell } = invocation;
    for (const path of operands(args).map((operand) => shell.resolve(operand))) {
      action(shell.files.locate(path), invocation, path);
    }
    return printed('');
  };
}

function someLines(name: string, pick: (lines: string[], count: number, isFromStart: boolean) => string[]): Program {
  return (invocation) => {
    const parsed = /^(?:-(?:n ?)?(\+?\d+) ?)?([^-].*)?$/.exec(invocation.args.join(' '));
    if (!parsed) throw new CannotRun(`the suite's \`${name}\` only counts lines`);
    const [, count = '10', path] = parsed;
    return withInput(invocation, path ? [path] : [], (text) =>
      printed(asLines(pick(linesOf(text), Number(count), count[0] === '+'))),
    );
  };
}

function echo({ args }: Invocation): CommandResult {
  const options = /^-[ne]+$/.test(args[0] ?? '') ? args[0] : '';
  const text = args.slice(options ? 1 : 0).join(' ');
  return printed(encodeUtf8(options.includes('e') ? unescaped(text) : text) + (options.includes('n') ? '' : '\n'));
}

function printf({ args: [format = '', ...values] }: Invocation): CommandResult {
  if (/%[^sd]/.test(format.replaceAll('%%', ''))) throw new CannotRun("the suite's `printf` has only %s and %d");
  let text = '';
  do text += unescaped(format).replace(/%[sd%]/g, (found) => (found === '%%' ? '%' : (values.shift() ?? '')));
  while (values.length > 0 && /%[sd]/.test(format.replaceAll('%%', '')));
  return printed(encodeUtf8(text));
}

function grepSource(pattern: string, options: string): string {
  if (options.includes('F')) return literally(pattern);
  if (options.includes('E')) return pattern;
  // In a basic expression the backslash works the other way round.
  return pattern.replace(/\\?[+?(){}|]/g, (sign) => (sign.length > 1 ? sign[1] : `\\${sign}`));
}

function grep(invocation: Invocation): CommandResult {
  const options = optionsOf('grep', invocation.args, 'ivcqoEFa');
  const [pattern = '', ...paths] = operands(invocation.args);
  const expression = new RegExp(grepSource(encodeUtf8(pattern), options), options.includes('i') ? 'gi' : 'g');
  return withInput(invocation, paths, (text) => {
    const lines = linesOf(text).filter((line) => line.search(expression) >= 0 !== options.includes('v'));
    const shown = options.includes('o') ? lines.flatMap((line) => line.match(expression) ?? []) : lines;
    const output = options.includes('c') ? `${lines.length}\n` : asLines(shown);
    return printed(options.includes('q') ? '' : output, lines.length > 0 ? 0 : 1);
  });
}

function exportVariables({ args, shell }: Invocation): CommandResult {
  for (const arg of args) {
    const [name, value] = arg.split(/=(.*)/s);
    if (value !== undefined) shell.variables.set(name, value);
    shell.exported.add(name);
  }
  return printed('');
}

/** Commands that only prepare, and whose output no page states. */
export const QUIET_BUILTINS: Record<string, Program> = {
  export: exportVariables,
  unset: ({ args, shell }) => {
    for (const name of args) shell.variables.delete(name);
    return printed('');
  },
  cd: ({ args, shell }) => {
    // Pages often say in prose that a folder is to be made.
    shell.folder = shell.resolve(args[0] ?? SOURCE_FOLDER);
    mkdirSync(shell.files.locate(shell.folder), { recursive: true });
    return printed('');
  },
  mkdir: eachPath((real) => mkdirSync(real, { recursive: true })),
  touch: eachPath((_, { shell }, path) => shell.files.write(path, '', true)),
  rm: eachPath((real) => rmSync(real, { recursive: true, force: true })),
  cp: (invocation) => {
    const [from, to = '.'] = operands(invocation.args);
    const { shell } = invocation;
    if (from === undefined) return failed('cp: missing file operand');
    const target = shell.files.isFolder(shell.resolve(to)) ? `${to}/${from.split('/').at(-1)}` : to;
    return withInput(invocation, [from], (text) => {
      shell.files.write(shell.resolve(target), text);
      return printed('');
    });
  },
  true: () => printed(''),
  false: () => printed('', 1),
  // Nothing runs in the background, and the page's files are already written.
  ...Object.fromEntries(['sleep', 'wait', 'chmod', 'vi', 'vim', 'nano'].map((name) => [name, () => printed('')])),
};

export const PRINTING_BUILTINS: Record<string, Program> = {
  echo,
  printf,
  grep,
  cat: (invocation) => withInput(invocation, operands(invocation.args), printed),
  head: someLines('head', (lines, count) => lines.slice(0, count)),
  tail: someLines('tail', (lines, count, isFromStart) =>
    lines.slice(Math.max(0, isFromStart ? count - 1 : lines.length - count)),
  ),
  sort: (invocation) => {
    optionsOf('sort', invocation.args, '');
    return withInput(invocation, invocation.args, (text) => printed(asLines(linesOf(text).sort())));
  },
  wc: ({ args, stdin }) => {
    if (!['-l', '-c'].includes(args.join(' '))) {
      throw new CannotRun("the suite's `wc` only counts the lines or bytes of a pipe");
    }
    return printed(`${args[0] === '-l' ? stdin.split('\n').length - 1 : stdin.length}\n`);
  },
  tr: ({ args, stdin }) => {
    if (args[0] !== '-d' || /.-.|\[:/.test(args[1] ?? '')) {
      throw new CannotRun("the suite's `tr` only deletes listed characters");
    }
    return printed([...stdin].filter((character) => !unescaped(args[1] ?? '').includes(character)).join(''));
  },
  seq: ({ args }) => printed(asLines(numbersBetween(args.length > 1 ? Number(args[0]) : 1, Number(args.at(-1))))),
  ls: ({ args, shell }) => {
    optionsOf('ls', args, '1');
    const path = shell.resolve(operands(args)[0] ?? '.');
    if (!shell.files.isFolder(path)) return failed(`${path}: No such folder`, 2);
    const names = readdirSync(shell.files.locate(path)).filter((name) => !name.startsWith('.'));
    return printed(encodeUtf8(asLines(names.sort())));
  },
  pwd: ({ shell }) => printed(`${shell.folder}\n`),
  whoami: () => printed('user\n'),
};
