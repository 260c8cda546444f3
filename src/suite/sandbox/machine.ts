import type { Environment } from '../../runtime/apps/invocation.ts';
import type { Host } from '../../runtime/host/host.ts';
import { nodeComputeHost } from '../../runtime/host/node/compute-host.ts';
import { nodeDatabaseHost } from '../../runtime/host/node/databases-host.ts';
import { Confinement, type Sandbox } from '../../runtime/host/node/sandbox-files.ts';
import { nodeSystemHost } from '../../runtime/host/node/system-host.ts';
import { UnsafeError } from '../../runtime/host/system.ts';
import { decodeUtf8, encodeUtf8 } from '../../runtime/values/latin1.ts';
import type { Workspace } from '../adapters/adapter.ts';
import type { Services } from './services.ts';
import { VirtualClock } from './virtual-clock.ts';

/** The computer that one example sees: its scratch folder, a virtual clock, and a network that opens no socket. */
export class Machine {
  /** What each process starts with. Nothing of the suite's own environment is passed on. */
  readonly environment: Environment;
  /** What the example asked for and was not given. */
  refusal: string | undefined;
  private readonly sandbox: Sandbox;
  private running: Promise<Services> | undefined;

  /** `prepare` runs once, before the first use of a file. */
  constructor(
    readonly workspace: Workspace,
    prepare: () => void,
  ) {
    const { scratch } = workspace;
    let isPrepared = false;
    this.environment = { HOME: scratch.path, PATH: '/usr/bin:/bin', USER: 'user', TZ: 'UTC' };
    this.sandbox = {
      folder: scratch.path,
      prepare: () => {
        if (isPrepared) return;
        isPrepared = true;
        scratch.make();
        prepare();
      },
    };
  }

  services(): Promise<Services> {
    this.running ??= import('./services.ts').then(({ Services }) => new Services(this));
    return this.running;
  }

  /** The host of one process. */
  host(environment: Environment, runDirectory: string, clock = new VirtualClock()): Host {
    const { files, machine } = nodeSystemHost({ environment, runDirectory, sandbox: this.sandbox });
    const confinement = new Confinement(this.sandbox);
    return {
      ...nodeComputeHost(),
      ...nodeDatabaseHost({
        mapSqlitePath: (path) => decodeUtf8(confinement.place(encodeUtf8(path))),
        allowServers: false,
      }),
      clock,
      files,
      machine: {
        ...machine,
        runProgram: (call) =>
          machine.runProgram(call).catch((error) => {
            if (error instanceof UnsafeError) this.refusal ??= error.message.replace(/^unsafe: /, '');
            throw error;
          }),
      },
      network: {
        callService: async (call) => (await this.services()).call(call, clock),
        requestWeb: async (request) => (await import('./web.ts')).answerWeb(request, this),
      },
    };
  }

  async close(): Promise<void> {
    await (await this.running)?.close();
  }
}
