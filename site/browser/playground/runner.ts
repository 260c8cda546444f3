import { type Ending, type Lexicons, type Printed, type Reply, type Task, TIME_LIMIT_SECONDS } from './messages.ts';

/** worker.ts, bundled. As text it needs no second download, and starts even in a site opened from disk. */
declare const WORKER_SOURCE: string;

const workerUrl = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));

interface Started {
  worker: Worker;
  lexicons: Promise<Lexicons>;
}

function start(): Started {
  const worker = new Worker(workerUrl);
  const lexicons = new Promise<Lexicons>((resolve) => {
    worker.addEventListener('message', ({ data }) => resolve(data.lexicons), { once: true });
  });
  return { worker, lexicons };
}

/** Does one task at a time in a worker, under a time limit. A new task cancels the one before it. */
export class Runner {
  private started: Started | undefined;
  private end: ((ending: Ending) => void) | undefined;

  lexicons(): Promise<Lexicons> {
    this.started ??= start();
    return this.started.lexicons;
  }

  cancel(): void {
    this.end?.({ state: 'cancelled' });
  }

  perform(task: Task, print?: (printed: Printed) => void): Promise<Ending> {
    this.cancel();
    this.started ??= start();
    const { worker, lexicons } = this.started;
    return new Promise((resolve) => {
      let timer: number | undefined;
      // The time that the worker takes to load is not the program's.
      lexicons.then(() => {
        if (this.end === end) timer = window.setTimeout(() => end({ state: 'timed-out' }), TIME_LIMIT_SECONDS * 1000);
      });
      const end = (ending: Ending): void => {
        clearTimeout(timer);
        [this.end, worker.onmessage, worker.onerror] = [undefined, null, null];
        if (['cancelled', 'timed-out', 'flooded'].includes(ending.state)) {
          worker.terminate();
          this.started = undefined;
        }
        resolve(ending);
      };
      this.end = end;
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if ('state' in data) end(data);
        else if ('stream' in data) print?.(data);
      };
      worker.onerror = ({ message }) => {
        print?.({ stream: 'errors', text: message });
        this.cancel();
      };
      worker.postMessage(task);
    });
  }
}
