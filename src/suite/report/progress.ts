import type { Result } from '../results.ts';

export interface Progress {
  update(rows: Result[], done: number, total: number): void;
  clear(): void;
}

const REDRAW_MS = 100;
const LOG_EVERY_MS = 10_000;

/** One line that redraws itself on a terminal. Into a pipe or a log it prints a plain line now and then. */
export function progressLine(stream: NodeJS.WriteStream): Progress {
  let failed = 0;
  let shownAt = Date.now();
  return {
    update(rows, done, total) {
      failed += rows.filter(({ verdict }) => verdict === 'fail').length;
      if (Date.now() - shownAt < (stream.isTTY ? REDRAW_MS : LOG_EVERY_MS)) return;
      shownAt = Date.now();
      const text = `Ran ${done} of ${total} tests${failed > 0 ? `, ${failed} failed` : ''}`;
      stream.write(stream.isTTY ? `\r${text}\x1b[K` : `${text}\n`);
    },
    clear() {
      if (stream.isTTY) stream.write('\r\x1b[K');
    },
  };
}
