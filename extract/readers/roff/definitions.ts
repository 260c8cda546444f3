import { LIMITS, PageError } from '../../limits.ts';
import { bareName, NAME } from './escapes.ts';
import { CHARACTER_WIDTH, evaluate } from './expression.ts';

const REFERENCE = new RegExp(String.raw`\\(?:\*(${NAME})|n([+-]?(?:${NAME}))|\$(\d|[*@])|.)`, 'g');
const WIDTH = /\\(?:w(.)(.{0,200}?)\1|.)/g;

/** The strings, macros and registers of one page. A macro is a string of several lines. */
export class Definitions {
  readonly strings = new Map(Object.entries({ R: '®', Tm: '(Tm)', lq: '“', rq: '”', S: '', '.T': 'utf8' }));
  readonly registers = new Map(Object.entries({ '.g': 1, '.H': 24, '.V': 40, '.l': 78 * CHARACTER_WIDTH, '.T': 1 }));
  /** What `\n+x` adds to a register. */
  readonly steps = new Map<string, number>();
  private expanded = 0;

  /** Counts text that the page makes from its own definitions, of which a few lines can ask for any amount. */
  spend(characters: number, depth: number): void {
    this.expanded += characters;
    if (depth > LIMITS.roffDepth) {
      throw new PageError(`macros, strings or .so files nest more than ${LIMITS.roffDepth} deep, which is the limit`);
    }
    if (this.expanded > LIMITS.roffExpansion) {
      throw new PageError(
        `macros and strings expand to more than ${LIMITS.roffExpansion >> 20} MB, which is the limit`,
      );
    }
  }

  /** Puts strings, registers, widths and the arguments of the running macro into `source`. */
  interpolate(source: string, args: string[], depth = 0): string {
    if (!/\\[*n$w]/.test(source)) return source;
    const replaced = source.replace(REFERENCE, (whole, string?: string, register?: string, argument?: string) => {
      if (register === '(.$' || register === '[.$]') return String(args.length);
      if (register !== undefined) return String(this.readRegister(register));
      if (argument !== undefined) return this.spent(argumentText(argument, args), depth);
      if (string === undefined) return whole;
      const value = this.spent(this.strings.get(bareName(string)) ?? '', depth);
      return this.interpolate(value, args, depth + 1).replaceAll('\n', ' ');
    });
    return replaced.replace(WIDTH, (whole, _quote, text?: string) =>
      text === undefined ? whole : String(text.length * CHARACTER_WIDTH),
    );
  }

  /** Even an empty text costs something, so that no expansion is free. */
  private spent(text: string, depth: number): string {
    this.spend(text.length + 1, depth);
    return text;
  }

  private readRegister(reference: string): number {
    const direction = reference.length > 1 ? ({ '+': 1, '-': -1 }[reference[0]] ?? 0) : 0;
    const name = bareName(reference.slice(Math.abs(direction)));
    const value = (this.registers.get(name) ?? 0) + direction * (this.steps.get(name) ?? 0);
    if (direction !== 0) this.registers.set(name, value);
    return value;
  }

  /** Decides the condition that `source` starts with, and gives what follows it. */
  test(source: string): { holds: boolean; body: string } {
    const isNegated = source.startsWith('!');
    const condition = isNegated ? source.slice(1) : source;
    const { holds, length } = this.decide(condition);
    return { holds: holds !== isNegated, body: condition.slice(length).trimStart() };
  }

  private decide(condition: string): { holds: boolean; length: number } {
    if (/^[ntoev]/.test(condition)) return { holds: /^[no]/.test(condition), length: 1 };
    const query = /^([cdr]) *(\\\(..|\\\[[^\]]*\]|[^\s\\]+)/.exec(condition);
    if (query) {
      const known = query[1] === 'd' ? this.strings : this.registers;
      return { holds: query[1] === 'c' || known.has(query[2]), length: query[0].length };
    }
    if (/^[\d(+.-]/.test(condition)) {
      const { value, length } = evaluate(condition);
      return { holds: value > 0, length };
    }
    const [, left, right] = condition.split(condition[0] ?? ' ', 3);
    if (right === undefined) return { holds: false, length: 0 };
    return { holds: left === right, length: left.length + right.length + 3 };
  }
}

function argumentText(name: string, args: string[]): string {
  if (name === '*') return args.join(' ');
  if (name === '@') return args.map((argument) => `"${argument}"`).join(' ');
  return args[Number(name) - 1] ?? '';
}
