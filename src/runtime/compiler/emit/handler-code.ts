import type { Code } from '../../table/emitter.ts';
import { latin1ToBytes } from '../../values/latin1.ts';
import { constantCode, type ModuleScope } from './module-scope.ts';

/** Whether a call needs `await` is known only once every handler has been emitted. `callee` is unset if computed. */
export interface HandlerCall {
  callee: string | undefined;
  code: Code;
}

const PACKED_BYTES = 16;
/** Beyond this, one copy of an array beats a run of packed writes. */
const MOST_PACKED = 32;
/** A NaN would not keep its bits. */
const MAY_PACK_AS_NAN = /[\x7f\xff]/;

/** The lines of one handler's function, with constant output joined. */
export class HandlerCode {
  waits = false;
  private readonly lines: (Code | HandlerCall)[] = [];
  private printed = '';
  private locals = 0;

  constructor(private readonly module: ModuleScope) {}

  write(line: Code | HandlerCall): void {
    this.flushPrinted();
    this.lines.push(line);
  }

  print(latin1: string): void {
    this.printed += latin1;
  }

  newLocal(): Code {
    return `l${this.locals++}`;
  }

  get calls(): HandlerCall[] {
    return this.lines.filter((line) => typeof line !== 'string');
  }

  finish(needsAwait: (call: HandlerCall) => boolean): Code {
    this.flushPrinted();
    const render = (line: Code | HandlerCall): Code =>
      typeof line === 'string' ? line : `${needsAwait(line) ? 'await ' : ''}${line.code};`;
    return this.lines.map(render).join('\n');
  }

  private flushPrinted(): void {
    const text = this.printed;
    this.printed = '';
    if (text.length > MOST_PACKED || MAY_PACK_AS_NAN.test(text)) {
      const bytes = this.module.declare('const', this.module.call(latin1ToBytes, constantCode(text)));
      this.lines.push(`output.writeBytes(${bytes});`);
      return;
    }
    for (let at = 0; at < text.length; at += PACKED_BYTES) {
      const part = text.slice(at, at + PACKED_BYTES);
      const view = new DataView(latin1ToBytes(part.padEnd(PACKED_BYTES, '\0')).buffer);
      const doubles = [0, 8].map((offset) => constantCode(view.getFloat64(offset, true)));
      this.lines.push(`output.writePacked(${part.length}, ${doubles.join(', ')});`);
    }
  }
}
