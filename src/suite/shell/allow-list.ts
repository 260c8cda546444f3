import { DIALECTS } from '../../runtime/dialects/dialect.ts';
import { CannotRun } from '../limits.ts';
import { PRINTING_BUILTINS, QUIET_BUILTINS } from './builtins.ts';
import { parseScript } from './parse.ts';
import { commandsIn, plainText, type SimpleCommand } from './syntax.ts';

export const BUILDERS = [...new Set(Object.values(DIALECTS).map(({ builder }) => builder))];
export const MANAGERS = Object.values(DIALECTS).map(({ manager }) => manager);

const ALLOWED = new Set([
  ...BUILDERS,
  ...MANAGERS,
  'curl',
  ...Object.keys({ ...PRINTING_BUILTINS, ...QUIET_BUILTINS }),
]);

/** What a shell block does. Throws `CannotRun` unless all of its commands are on the allow-list. */
export function describeScript(text: string): { prints: boolean; asks: boolean } {
  const script = parseScript(text);
  const all = commandsIn(script);
  for (const command of all) {
    const [name] = wordsOf(command);
    if (name === undefined || ALLOWED.has(name)) continue;
    if (/^(gcc|cc|clang|make)$/.test(name)) throw new CannotRun('it needs a C compiler');
    throw new CannotRun(`\`${name || 'a computed command'}\` is not a command that the suite runs`);
  }
  const asks = all
    .map(wordsOf)
    .some(([name, ...args]) => name === 'curl' || (BUILDERS.includes(name) && args.includes('-r')));
  const prints = script.some(({ commands }) => {
    const last = commands[commands.length - 1];
    return last.kind === 'for' || showsOutput(last);
  });
  return { prints, asks };
}

/** Without `sudo`. A word that must be expanded is "". */
function wordsOf({ words }: SimpleCommand): string[] {
  const texts = words.map((word) => plainText(word) ?? '');
  return texts[0] === 'sudo' ? texts.slice(1) : texts;
}

function showsOutput(command: SimpleCommand): boolean {
  const [name, ...args] = wordsOf(command);
  if (name === undefined || command.redirects.some(({ operator }) => /^&?>/.test(operator))) return false;
  if (command.redirects.some(({ operator }) => operator === '2>&1')) return true;
  if (BUILDERS.includes(name)) return !onlyPrepares('builder', args);
  if (MANAGERS.includes(name)) return !onlyPrepares('manager', args);
  return !Object.hasOwn(QUIET_BUILTINS, name);
}

/** Creating, building and starting print whatever an implementation likes, and no page states it. */
export function onlyPrepares(tool: 'builder' | 'manager', args: string[]): boolean {
  if (tool === 'manager') return !args.some((arg) => /^(status|-v|-h)$/.test(arg));
  return !args.includes('-r') && args.some((arg) => /^(-[kqc]|--clean)/.test(arg));
}
