import type { DialectName } from '../dialects/dialect.ts';
import type { Host } from '../host/host.ts';

export type Environment = Readonly<Record<string, string | undefined>>;

/** Text is Unicode. Bytes are valid only until the call returns. */
export type Writer = (data: string | Uint8Array) => void;

/** All that a command may know of its surroundings, so that it runs as a process or inside the suite alike. */
export interface Invocation {
  cwd: string;
  environment: Environment;
  /** The folder that holds every application. */
  root: string;
  stdin(): AsyncIterable<Uint8Array>;
  stdout: Writer;
  stderr: Writer;
  /** The host of a program that starts in `cwd` with `environment`. */
  createHost(environment: Environment): Host;
  /** Builds in this dialect, whatever the sources' extension says. */
  dialect?: DialectName;
}
