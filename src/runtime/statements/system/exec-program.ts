import { type ByteSink, type OpenFile, type OpenMode, type ProgramCall, SystemError } from '../../host/system.ts';
import { attempt, ByteCollector, chunksOf, pathOf, workingFolder } from '../../library/files.ts';
import { describeErrno } from '../../library/strerror.ts';
import type { Request } from '../../request/request.ts';
import { input, list, output, pairs, status } from '../../table/clauses.ts';
import { statement } from '../../table/statement.ts';
import { latin1ToBytes } from '../../values/latin1.ts';
import { Status } from '../../values/status.ts';
import { lengthWithin, Str } from '../../values/str.ts';
import { type Ending, failure } from './failures.ts';

const CANNOT_START = 255;

/** The files that a program's streams are tied to, and the first failure in using them. */
class Redirections {
  failure: Ending | undefined;
  private readonly opened: OpenFile[] = [];

  constructor(private readonly request: Request) {}

  source(name: Str): Iterable<Uint8Array> | undefined {
    const file = this.open(name, 'read', Status.ERR_READ);
    if (file?.status().kind === 'folder') this.fail(Status.ERR_READ, name, new SystemError('EISDIR'));
    return file && chunksOf(file);
  }

  /** Appends to the emptied file, so that both streams may go to the same one. */
  sink(name: Str): ByteSink {
    const file = this.open(name, 'replace', Status.ERR_WRITE) && this.open(name, 'append', Status.ERR_WRITE);
    return (bytes) => {
      const refusal = attempt(() => file?.write(bytes));
      if (refusal) this.fail(Status.ERR_WRITE, name, refusal);
    };
  }

  close(): void {
    for (const file of this.opened) file.close();
  }

  private open(name: Str, mode: OpenMode, statusIfRefused: number): OpenFile | undefined {
    if (this.failure) return undefined;
    const file = attempt(() => this.request.host.files.open(pathOf(this.request, name), mode));
    if (file instanceof SystemError) return this.fail(statusIfRefused, name, file);
    this.opened.push(file);
    return file;
  }

  private fail(status: number, name: Str, reason: SystemError): undefined {
    this.failure ??= failure(this.request, status, `cannot use the file ${name.cText}`, reason);
  }
}

async function runToEnd(request: Request, call: ProgramCall): Promise<Ending> {
  try {
    const status = await request.host.machine.runProgram(call);
    return { status, problem: `the program ${call.program} ended with status ${status}` };
  } catch (error) {
    if (!(error instanceof SystemError)) throw error;
    const what = `cannot start the program ${call.program}`;
    call.onError?.(latin1ToBytes(`${what}: ${describeErrno(error.errno)}\n`));
    return failure(request, CANNOT_START, what, error);
  }
}

const execProgram = statement({
  name: 'exec-program',
  needs: 'programs',
  waits: true,
  clauses: {
    subject: input('string'),
    args: list('string').optional(),
    environment: pairs().optional().only('rimstone'),
    status: status(),
    input: input('string').optional(),
    inputLength: input('number').optional(),
    inputFile: input('string').optional(),
    output: output('string').optional(),
    outputFile: input('string').optional(),
    error: output('string').optional(),
    errorFile: input('string').optional(),
  },
  atMostOne: [
    ['input', 'inputFile'],
    ['output', 'outputFile'],
    ['error', 'errorFile'],
  ],
  onlyWith: { inputLength: 'input' },
  async run(request, args) {
    const text = args.input?.bytes.subarray(0, lengthWithin(args.inputLength ?? args.input.length, args.input.length));
    const captured = { output: new ByteCollector(), error: new ByteCollector() };
    const files = new Redirections(request);
    const sinkFor = (stream: 'output' | 'error', file: Str | undefined): ByteSink | undefined =>
      args[stream] ? (bytes) => captured[stream].add(bytes) : file && files.sink(file);
    try {
      const call: ProgramCall = {
        program: args.subject.cText,
        args: args.args?.map((arg) => arg.cText) ?? [],
        folder: workingFolder(request).path,
        environment: args.environment?.map(({ subject, value }) => [subject.cText, value.cText]) ?? [],
        input: text ? [text] : args.inputFile && files.source(args.inputFile),
        onOutput: sinkFor('output', args.outputFile),
        onError: sinkFor('error', args.errorFile),
      };
      const ran = files.failure ?? (await runToEnd(request, call));
      const ending = files.failure ?? ran;
      if (ending.status > 0 && !args.status) request.failUnchecked(ending.problem ?? '');
      return { ...ending, output: Str.fromBytes(captured.output.bytes), error: Str.fromBytes(captured.error.bytes) };
    } finally {
      files.close();
    }
  },
});

export const execProgramEntries = [execProgram];
