import { createReadStream, openSync } from 'node:fs';
import type { Application } from '../../application.ts';
import type { Outcome, ResponseSink } from '../../request/exchange.ts';
import { applicationRouter, type Router } from '../http/router.ts';
import type { Job, WorkerSetup } from '../messages.ts';
import type { Protocol } from '../protocol.ts';
import { PROTOCOLS } from '../protocols.ts';
import { type Destination, Wire } from '../wire.ts';
import { askManager, tellManager } from './manager-link.ts';
import { Relay } from './relay.ts';

/** Serves one request at a time with one loaded application. */
export class Worker {
  /** It takes no further request. */
  isLeaving = false;
  private readonly protocol: Protocol;
  private readonly wire: Wire;
  private readonly route: Router | undefined;

  constructor(
    private readonly application: Application,
    private readonly setup: WorkerSetup,
  ) {
    this.protocol = PROTOCOLS[setup.protocol];
    this.wire = new Wire(new Relay(setup.spoolFolder));
    this.route = this.protocol.facesClients ? applicationRouter(application) : undefined;
  }

  leave(): void {
    this.isLeaving = true;
    tellManager({ type: 'withdraw' });
  }

  /** Asks the manager for a request, and serves it if there is one. */
  async serveManagersJob(): Promise<void> {
    const { job } = await askManager({ type: 'next' }, 'job');
    if (job) await this.serve(job, new Relay(this.setup.spoolFolder));
  }

  /** Gives a promise only if the request has to wait. */
  serve({ head, body }: Job, destination: Destination): Promise<void> | undefined {
    const { variables } = head;
    this.route?.(variables);
    this.wire.destination = destination;
    const sink = this.protocol.writer(head, this.wire);
    const outcome =
      body && 'file' in body
        ? this.handleSpooled(variables, body.file, sink)
        : this.application.handle({ variables, body }, sink);
    if (outcome instanceof Promise) return outcome.then((settled) => this.conclude(settled));
    this.conclude(outcome);
    return undefined;
  }

  private async handleSpooled(variables: Map<string, string>, file: string, sink: ResponseSink): Promise<Outcome> {
    // Opened now, since the manager removes the file when the reply ends.
    const body = createReadStream(file, { fd: openSync(file, 'r') });
    try {
      return await this.application.handle({ variables, body }, sink);
    } finally {
      body.destroy();
    }
  }

  private conclude({ quit }: Outcome): void {
    if (quit) this.isLeaving = true;
  }
}
