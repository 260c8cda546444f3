import { setImmediate as turnEventLoop } from 'node:timers/promises';
import { bytesToLatin1, latin1ToBytes } from '../../values/latin1.ts';
import { INHERITED, type Job, type Ticket, type WorkerSetup } from '../messages.ts';
import { describePeer } from '../peer.ts';
import type { Protocol, ReaderEvents, RequestReader } from '../protocol.ts';
import { PROTOCOLS } from '../protocols.ts';
import { askManager, messagesInTransit, onManagerMessage } from '../worker/manager-link.ts';
import type { Worker } from '../worker/worker.ts';
import { LaneClient, type LaneContext, PATIENCE_MS } from './lane-client.ts';
import { EVENT_SERIAL, EVENT_SLOT, type Linux, NOT_READY, READABLE } from './linux.ts';

/** A longer request goes to the manager, which spools its body. */
const MAX_REQUEST = 64 * 1024;
/** How often a worker waits for more of one request, before it leaves the client to the manager. */
const MAX_WAITS = 4;
/** The worker waits in the kernel, not in Node. Signals, messages and timers get a turn at least this often. */
const TURN_MS = { busy: 20, idle: 500 };

/** A worker's side of the fast lane. It serves what is whole and plain, and hands all else to the manager. */
export class LaneWorker implements ReaderEvents {
  private readonly context: LaneContext;
  private readonly protocol: Protocol;
  private readonly input = new Uint8Array(MAX_REQUEST);
  /** The kept connections that this process has descriptors for, by slot. */
  private readonly borrowed = new Map<number, LaneClient>();
  private bodyText = '';
  private owesAnswer = false;
  /** None after a client has stalled and until one is served, so that a crowd of silent clients costs no time. */
  private patienceMs = PATIENCE_MS;

  constructor(
    private readonly linux: Linux,
    private readonly worker: Worker,
    private readonly setup: Required<WorkerSetup>,
  ) {
    this.context = { linux, event: linux.mapEventFile(INHERITED.eventFile), spoolFolder: setup.spoolFolder };
    this.protocol = PROTOCOLS[setup.protocol];
    const { slot } = setup.lane.listener;
    if (linux.duplicate(INHERITED.listener, slot) !== slot) throw new Error(`descriptor ${slot} is not free`);
    linux.dieWithParent();
    linux.neverPreempt();
    onManagerMessage('forget', ({ ticket }) => {
      if (this.borrowed.get(ticket.slot)?.ticket?.serial === ticket.serial) this.forget(ticket.slot);
    });
  }

  async run(): Promise<void> {
    const { event } = this.context;
    let nextTurn = 0;
    while (!this.worker.isLeaving) {
      const hasEvent = this.linux.waitForEvent(INHERITED.epoll, event, TURN_MS.idle);
      if (hasEvent) {
        // An `await` is not free, and most requests need none.
        const serving = this.take(event[EVENT_SLOT], event[EVENT_SERIAL]);
        if (serving) await serving;
        const inTransit = messagesInTransit();
        if (inTransit) await inTransit;
        event[EVENT_SERIAL] = 0;
      }
      if (hasEvent && performance.now() < nextTurn) continue;
      await turnEventLoop();
      nextTurn = performance.now() + TURN_MS.busy;
    }
  }

  body(text: string): void {
    this.bodyText += text;
  }

  answer(): void {
    this.owesAnswer = true;
  }

  private take(slot: number, serial: number): Promise<void> | undefined {
    const { bell, listener } = this.setup.lane;
    if (serial === listener.serial) return this.serve(this.accept());
    if (serial === bell.serial) return this.worker.serveManagersJob();
    const client = this.borrowed.get(slot);
    if (client?.ticket?.serial === serial) return this.serve(client);
    return this.borrow({ slot, serial }).then((borrowed) => this.serve(borrowed));
  }

  private serve(client: LaneClient | undefined): Promise<void> | undefined {
    const job = client && this.read(client);
    return job && this.worker.serve(job, client);
  }

  private accept(): LaneClient | undefined {
    const { slot, serial } = this.setup.lane.listener;
    const fd = this.linux.accept(slot);
    this.linux.watch(INHERITED.epoll, 'change', slot, serial);
    return fd < 0 ? undefined : new LaneClient(this.context, fd);
  }

  /** Gets a descriptor for a kept connection. Only one with the manager's number for it can ask for the next event. */
  private async borrow(ticket: Ticket): Promise<LaneClient | undefined> {
    const { linux } = this;
    this.forget(ticket.slot);
    await askManager({ type: 'borrow', ticket }, 'lent');
    const lent = linux.receiveDescriptor(INHERITED.chute);
    const client = new LaneClient(this.context, linux.duplicate(lent, ticket.slot), ticket);
    linux.close(lent);
    if (client.fd === ticket.slot) {
      this.borrowed.set(ticket.slot, client);
      return client;
    }
    linux.close(client.fd);
    client.handOver({ to: 'read', unread: '' });
    return undefined;
  }

  private forget(slot: number): void {
    if (this.borrowed.delete(slot)) this.linux.close(slot);
  }

  /** Gives the client's request, or else disposes of the client. */
  private read(client: LaneClient): Job | undefined {
    const reader = this.protocol.reader(this, this.setup.application.settings.uploadLimit);
    this.bodyText = '';
    this.owesAnswer = false;
    let unread = '';
    for (let waits = 0; waits < MAX_WAITS && unread.length < MAX_REQUEST; ) {
      const count = this.linux.read(client.fd, this.input);
      if (count === NOT_READY) {
        waits++;
        if (this.linux.becomes(client.fd, READABLE, this.patienceMs)) continue;
        this.patienceMs = 0;
        break;
      }
      if (count <= 0) break;
      const text = bytesToLatin1(this.input, 0, count);
      unread += text;
      if (!this.isPlain(reader, text)) break;
      if (reader.stage === 'complete') return this.jobOf(reader, client);
    }
    client.handOver({ to: 'read', unread });
    return undefined;
  }

  /** The manager reads the bytes again, so it is the one to refuse, to answer, and to queue a second request. */
  private isPlain(reader: RequestReader, text: string): boolean {
    try {
      return reader.read(text) === text.length && !this.owesAnswer;
    } catch {
      return false;
    }
  }

  private jobOf({ head, expectsMore }: RequestReader, client: LaneClient): Job {
    this.patienceMs = PATIENCE_MS;
    client.expectsMore = expectsMore;
    if (this.protocol.facesClients) describePeer(client.peer, head.variables);
    return { head, body: this.bodyText === '' ? undefined : latin1ToBytes(this.bodyText) };
  }
}
