import { Application } from '../../runtime/application.ts';
import { applicationExists, createApplication } from '../../runtime/apps/create.ts';
import { shellWords } from '../../runtime/apps/flags.ts';
import { type ApplicationFolders, foldersOf } from '../../runtime/apps/folders.ts';
import { type BuiltApplication, loadBuild } from '../../runtime/apps/stored-build.ts';
import { type CallEnding, CallStatus, type ServiceCall } from '../../runtime/host/network.ts';
import { UserError } from '../../runtime/user-error.ts';
import { bytesToLatin1 } from '../../runtime/values/latin1.ts';
import type { CommandResult } from '../adapters/adapter.ts';
import { failed, printed } from '../adapters/adapter.ts';
import { applicationOf, flagValue } from '../adapters/tool-arguments.ts';
import type { Machine } from './machine.ts';
import { VirtualClock } from './virtual-clock.ts';

interface Worker {
  application: Application;
  clock: VirtualClock;
}

interface Service {
  name: string;
  args: string[];
  isStopped: boolean;
  /** Its workers that have started and hold no request, and the code that they run. */
  idle: Worker[];
  code?: string;
  /** The calls that hold a worker or wait for one. */
  calls: Set<Promise<unknown>>;
}

const NOT_RUNNING = 255;
const USUAL_WORKERS = 5;
const FIXTURE_REPLY = 'A reply from the suite, which stands in for this service.\n';

/** `mgrg` and its services, as applications in this thread. Each worker keeps its process-scope data. */
export class Services {
  private readonly running = new Map<string, Service>();

  constructor(private readonly machine: Machine) {}

  async manage(args: string[], folder: string): Promise<CommandResult> {
    const name = applicationOf(args);
    if (name === undefined) return failed('the name of the application is missing');
    const service = this.running.get(name);
    const message = flagValue(args, '-m');
    try {
      if (args.includes('-i')) createApplication(name, this.foldersOf(name), folder);
      else if (message !== undefined) return await this.tell(service, message);
      else if (service) return failed(`${name} is running already`);
      else if (!applicationExists(this.foldersOf(name))) return failed(`there is no application ${name}`);
      else this.running.set(name, { name, args, isStopped: false, idle: [], calls: new Set() });
      return printed('');
    } catch (error) {
      if (error instanceof UserError) return failed(error.message);
      throw error;
    }
  }

  /** `clock` is the caller's. */
  async call(call: ServiceCall, clock: VirtualClock): Promise<CallEnding> {
    const service = [...this.running.values()].find((candidate) => listensAt(candidate, call.location));
    if (!service && this.machine.workspace.usesFixtures) {
      call.onOutput(FIXTURE_REPLY);
      return { status: CallStatus.OKAY, statusText: '', exitStatus: 0 };
    }
    if (!service || service.isStopped) {
      return { status: CallStatus.CLI_ERR_CONNECT, statusText: `cannot connect to ${call.location}`, exitStatus: 0 };
    }
    const startedAt = clock.slept;
    const workers = Number(flagValue(service.args, '-w') ?? USUAL_WORKERS);
    while (service.calls.size >= workers) await Promise.race(service.calls);
    const answer = this.answer(service, call).finally(() => service.calls.delete(answer));
    service.calls.add(answer);
    const { ending, slept } = await answer;
    const limit = call.timeoutSeconds * 1000 || Number.POSITIVE_INFINITY;
    clock.slept = Math.max(clock.slept, startedAt + Math.min(slept, limit));
    return slept > limit
      ? { status: CallStatus.CLI_ERR_TIMEOUT, statusText: 'the call timed out', exitStatus: 0 }
      : ending;
  }

  async close(): Promise<void> {
    for (const service of this.running.values()) await endWorkers(service);
  }

  private foldersOf(name: string): ApplicationFolders {
    const { dialect, scratch } = this.machine.workspace;
    return foldersOf(dialect, scratch.path, name);
  }

  private async tell(service: Service | undefined, message: string): Promise<CommandResult> {
    if (!service) return message === 'quit' ? printed('') : failed('it is not running', NOT_RUNNING);
    if (message === 'status') return printed('');
    if (message !== 'start') await endWorkers(service);
    if (message === 'quit') this.running.delete(service.name);
    service.isStopped = message === 'stop';
    return printed('');
  }

  private async answer(service: Service, call: ServiceCall): Promise<{ ending: CallEnding; slept: number }> {
    const worker = await this.takeWorker(service, await loadBuild(this.foldersOf(service.name)));
    const sleptBefore = worker.clock.slept;
    const isLate = (): boolean =>
      call.timeoutSeconds > 0 && worker.clock.slept - sleptBefore > call.timeoutSeconds * 1000;
    const reply = { ending: { status: CallStatus.OKAY, statusText: '', exitStatus: 0 }, slept: 0 };
    const { quit } = await worker.application.handle(
      { variables: call.variables, body: call.body },
      {
        head: (header) => isLate() || call.onOutput(header),
        body: (bytes) => isLate() || call.onOutput(bytesToLatin1(bytes)),
        error: (text) => isLate() || call.onError(text),
        end: (exitStatus) => {
          reply.ending.exitStatus = exitStatus;
          reply.slept = worker.clock.slept - sleptBefore;
        },
      },
    );
    if (quit) await worker.application.close();
    else service.idle.push(worker);
    return reply;
  }

  private async takeWorker(service: Service, { program, settings }: BuiltApplication): Promise<Worker> {
    const wasRebuilt = service.code !== program.code && !service.args.includes('-g');
    service.code = program.code;
    if (wasRebuilt) await endWorkers(service);
    const idle = service.idle.pop();
    if (idle) return idle;
    const clock = new VirtualClock();
    const host = this.machine.host(this.machine.environment, settings.folders.home, clock);
    const args = shellWords(flagValue(service.args, '-a') ?? '');
    const application = await Application.load(program, host, {
      ...settings,
      isService: true,
      silentHeader: service.args.includes('-z'),
      args,
    });
    return { application, clock };
  }
}

/** Whatever host a page names, it means the service that it started on that port. */
function listensAt({ name, args }: Service, location: string): boolean {
  const port = flagValue(args, '-p');
  return port ? location.endsWith(`:${port}`) : /\/([\w-]+)\/sock\/\.?sock$/.exec(location)?.[1] === name;
}

async function endWorkers(service: Service): Promise<void> {
  for (const { application } of service.idle.splice(0)) await application.close();
}
