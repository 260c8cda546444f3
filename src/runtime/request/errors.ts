import { decodeUtf8 } from '../values/latin1.ts';

export interface SourceLine {
  file: string;
  line: number;
}

const FRAMES_KEPT = 20;

/** Stops the request. The message is bytes, like any Golf string; handlers add their lines as it passes through. */
export class RequestError extends Error {
  override name = 'RequestError';
  /** Innermost first. */
  readonly frames: SourceLine[] = [];

  constructor(
    message: string,
    /** What the client is told, if nothing has been sent yet. */
    readonly httpStatus = 500,
  ) {
    super(message);
  }

  /** `file:line: message` and the callers' lines, as Unicode text. */
  describe(): string {
    const [place, ...callers] = this.frames.map(({ file, line }) => `${file}:${line}`);
    const heading = `${place ? `${place}: ` : ''}error: ${decodeUtf8(this.message)}`;
    return [heading, ...callers.map((caller) => `  called from ${caller}`)].join('\n');
  }
}

/** An error that the program raised itself, with report-error. */
export class ReportedError extends RequestError {}

/** Thrown to leave every handler at once, with no error. */
export const EXIT_REQUEST = Symbol('exit-handler');

/** How the engines say that they ran out of something, and what that means to a Golf program. */
const EXHAUSTIONS = [
  { signs: ['call stack', 'too much recursion'], cause: 'handlers call each other too deeply' },
  {
    signs: ['string length', 'string longer', 'array length', 'allocation', 'maximum size'],
    cause: 'out of memory: a string or container grew too large',
  },
];

// No regular expression here: this may run at the very end of the stack, where compiling one kills V8.
export function toRequestError(thrown: unknown): RequestError {
  if (thrown instanceof RequestError) return thrown;
  const message = thrown instanceof Error ? thrown.message : String(thrown);
  const exhaustion = EXHAUSTIONS.find(({ signs }) => signs.some((sign) => message.includes(sign)));
  return new RequestError(exhaustion?.cause ?? message);
}

/** What each handler does with whatever is thrown through it. */
export function locate(thrown: unknown, file: string, line: number): unknown {
  if (thrown === EXIT_REQUEST) return thrown;
  const error = toRequestError(thrown);
  if (error.frames.length < FRAMES_KEPT) error.frames.push({ file, line });
  return error;
}
