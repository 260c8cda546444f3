import type { Handover, Ticket } from '../messages.ts';
import { INHERITED } from '../messages.ts';
import type { Peer } from '../peer.ts';
import type { Destination } from '../wire.ts';
import { tellManager } from '../worker/manager-link.ts';
import { Relay } from '../worker/relay.ts';
import { EVENT_SERIAL, type Linux, NOT_READY, WRITABLE } from './linux.ts';

/** How long a worker waits for a client, which is about the time that a busy machine keeps a quick one waiting. */
export const PATIENCE_MS = 5;

/** What all of a worker's clients share. */
export interface LaneContext {
  linux: Linux;
  /** The event that the worker holds. */
  event: Uint32Array;
  spoolFolder: string;
}

/** A connection that a worker serves by itself, until the client proves slow. */
export class LaneClient implements Destination {
  /** The client may yet send bytes that belong to this request. */
  expectsMore = false;
  private knownPeer: Peer | undefined;
  private relay: Relay | undefined;
  private isGone = false;

  /** A connection with no ticket is new, and no other process has it. */
  constructor(
    private readonly context: LaneContext,
    readonly fd: number,
    readonly ticket?: Ticket,
  ) {}

  get peer(): Peer {
    this.knownPeer ??= this.context.linux.peerOf(this.fd);
    return this.knownPeer;
  }

  send(bytes: Uint8Array, length: number): void {
    const { linux } = this.context;
    let sent = 0;
    while (sent < length && !this.isGone && !this.relay) {
      const count = linux.write(this.fd, sent === 0 ? bytes : bytes.subarray(sent), length - sent);
      if (count >= 0) sent += count;
      else if (count !== NOT_READY) this.isGone = true;
      else if (!linux.becomes(this.fd, WRITABLE, PATIENCE_MS)) {
        this.handOver({ to: 'reply' });
        this.relay = new Relay(this.context.spoolFolder);
      }
    }
    this.relay?.send(bytes.subarray(sent), length - sent);
  }

  finish(keepsConnection: boolean): void {
    if (this.relay) this.relay.finish(keepsConnection);
    else if (keepsConnection && !this.isGone) this.keep();
    else this.close();
  }

  keep(): void {
    const { linux, event } = this.context;
    if (!this.ticket) {
      this.handOver({ to: 'keep' });
      return;
    }
    linux.watch(INHERITED.epoll, 'change', this.fd, this.ticket.serial);
    event[EVENT_SERIAL] = 0;
  }

  close(): void {
    if (this.ticket || this.expectsMore) this.handOver({ to: 'close' });
    else this.context.linux.close(this.fd);
  }

  /** The descriptor of a kept connection stays open until the manager says to forget it. */
  handOver(handover: Handover): void {
    const { ticket, context } = this;
    if (ticket || context.linux.sendDescriptor(INHERITED.chute, this.fd)) {
      tellManager({ type: 'handover', handover, ticket });
    }
    if (!ticket) context.linux.close(this.fd);
  }
}
