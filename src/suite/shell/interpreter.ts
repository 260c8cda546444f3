import { posix } from 'node:path';
import { decodeUtf8, encodeUtf8 } from '../../runtime/values/latin1.ts';
import type { CommandResult } from '../adapters/adapter.ts';
import { failed, printed } from '../adapters/adapter.ts';
import { CannotRun, KEPT_OUTPUT_BYTES } from '../limits.ts';
import { type ScratchFolder, SOURCE_FOLDER } from './folder.ts';
import type { ForLoop, Part, Redirect, Script, SimpleCommand, Word } from './syntax.ts';

/** One run of a command. `stdin` is bytes, in Latin-1. */
export interface Invocation {
  args: string[];
  stdin: string;
  environment: Record<string, string>;
  shell: Shell;
}

export type Program = (invocation: Invocation) => CommandResult | Promise<CommandResult>;

const LONGEST_RANGE = 100_000;
const NOWHERE = '/dev/null';

/** Runs scripts with the programs that it is given, and no others. No real shell is ever started. */
export class Shell {
  folder = SOURCE_FOLDER;
  readonly variables = new Map<string, string>([['HOME', SOURCE_FOLDER]]);
  readonly exported = new Set<string>();
  private status = 0;

  constructor(
    readonly files: ScratchFolder,
    private readonly programs: ReadonlyMap<string, Program>,
  ) {}

  resolve(path: string): string {
    return posix.resolve(this.folder, path);
  }

  get environment(): Record<string, string> {
    return Object.fromEntries([...this.variables].filter(([name]) => this.exported.has(name)));
  }

  async run(script: Script): Promise<CommandResult> {
    const total = printed('', this.status);
    for (const { condition, commands } of script) {
      if (condition && (condition === '&&') !== (this.status === 0)) continue;
      let last = printed('');
      for (const command of commands) {
        last = await this.runRedirected(command, last.stdout).catch(asFailure);
        add(total, { ...last, stdout: '' });
      }
      add(total, { ...last, stderr: '' });
      this.status = last.status;
    }
    return total;
  }

  private async runRedirected(command: SimpleCommand | ForLoop, piped: string): Promise<CommandResult> {
    let stdin = piped;
    const outputs: [Redirect['operator'], string][] = [];
    for (const { operator, target } of command.redirects) {
      const text = await this.joined(target);
      if (operator === '<<') stdin = encodeUtf8(text);
      else if (operator === '<') stdin = this.files.read(this.resolve(text)) ?? '';
      else outputs.push([operator, text]);
    }
    const result = { ...(await (command.kind === 'for' ? this.loop(command) : this.simple(command, stdin))) };
    // Last first, since `>file 2>&1` sends both streams to the file.
    for (const [operator, path] of outputs.reverse()) this.divert(result, operator, path);
    return result;
  }

  private divert(result: CommandResult, operator: Redirect['operator'], path: string): void {
    const from = operator.startsWith('2') ? 'stderr' : 'stdout';
    if (operator === '&>') this.divert(result, '2>&1', '');
    if (operator === '2>&1') result.stdout += result.stderr;
    else if (operator === '>&2') result.stderr += result.stdout;
    else if (path !== NOWHERE) this.files.write(this.resolve(path), result[from], operator.endsWith('>>'));
    result[from] = '';
  }

  private async loop({ variable, items, body }: ForLoop): Promise<CommandResult> {
    const total = printed('');
    for (const item of await this.fields(items)) {
      this.variables.set(variable, item);
      add(total, await this.run(body));
    }
    return total;
  }

  private async simple({ assignments, words }: SimpleCommand, stdin: string): Promise<CommandResult> {
    const fields = await this.fields(words);
    const [name, ...args] = fields[0] === 'sudo' ? fields.slice(1) : fields;
    const environment = this.environment;
    for (const assignment of assignments) {
      const value = await this.joined(assignment.value);
      if (name === undefined) this.variables.set(assignment.name, value);
      else environment[assignment.name] = value;
    }
    if (name === undefined) return printed('');
    const program = this.programs.get(name);
    if (!program) throw new CannotRun(`\`${name}\` is not a command that the suite runs`);
    return program({ args, stdin, environment, shell: this });
  }

  private async fields(words: Word[]): Promise<string[]> {
    const fields: string[] = [];
    for (const word of words) {
      const range =
        word.length === 1 && word[0].kind === 'text' && !word[0].isQuoted && /^\{(\d+)\.\.(\d+)\}$/.exec(word[0].text);
      const found = range ? numbersBetween(Number(range[1]), Number(range[2])) : await this.split(word);
      for (const field of found) fields.push(field);
    }
    return fields;
  }

  private async split(word: Word): Promise<string[]> {
    const fields = [''];
    const isAssignment = word[0].kind === 'text' && /^\w+=/.test(word[0].text);
    for (const [index, part] of word.entries()) {
      const text = await this.expand(part, index === 0);
      const [first, ...rest] = part.isQuoted || isAssignment ? [text] : text.split(/\s+/);
      fields[fields.length - 1] += first;
      for (const field of rest) fields.push(field);
    }
    return word.some((part) => part.isQuoted) ? fields : fields.filter((field) => field !== '');
  }

  private async joined(word: Word): Promise<string> {
    let text = '';
    for (const [index, part] of word.entries()) text += await this.expand(part, index === 0);
    return text;
  }

  private async expand(part: Part, isFirst: boolean): Promise<string> {
    if (part.kind === 'substitution') {
      return decodeUtf8((await this.run(part.script)).stdout).replace(/(?<!\n)\n+$/, '');
    }
    if (part.kind === 'text') {
      return isFirst && !part.isQuoted ? part.text.replace(/^~(?=\/|$)/, SOURCE_FOLDER) : part.text;
    }
    if (part.name === '?') return String(this.status);
    return part.name === 'PWD' ? this.folder : (this.variables.get(part.name) ?? '');
  }
}

export function numbersBetween(first: number, last: number): string[] {
  if (last - first > LONGEST_RANGE) throw new CannotRun(`it counts through more than ${LONGEST_RANGE} numbers`);
  return Array.from({ length: last - first + 1 }, (_, index) => String(first + index));
}

function add(total: CommandResult, next: CommandResult): void {
  if (total.stdout.length < KEPT_OUTPUT_BYTES) total.stdout += next.stdout;
  if (total.stderr.length < KEPT_OUTPUT_BYTES) total.stderr += next.stderr;
  total.status = next.status;
}

/** A file that cannot be used, or a pattern that cannot be read, fails its command and no more. */
function asFailure(error: NodeJS.ErrnoException): CommandResult {
  if (!(error instanceof SyntaxError) && typeof error.code !== 'string') throw error;
  return failed(error.message);
}
