import type { Socket } from 'node:net';
import type { Job } from '../messages.ts';
import { describePeer } from '../peer.ts';
import { type Protocol, type ReaderEvents, Refusal, type RequestReader } from '../protocol.ts';
import { Wire } from '../wire.ts';
import { BodyStore } from './body-store.ts';
import { Delivery } from './delivery.ts';
import type { Limits } from './limits.ts';

/** How long a kept connection may be silent between requests. */
const IDLE_MS = 75_000;
/** How long a closing connection goes on reading, so that a reset does not destroy the reply on its way. */
const LINGER_MS = 5000;
/** Past this, a client that sends ahead of its replies is not read. */
const MAX_UNREAD = 64 * 1024;

/** What a connection needs of the service. */
export interface Reception {
  readonly protocol: Protocol;
  readonly limits: Limits;
  readonly spoolFolder: string;
  /** A worker should take `connection.job`. */
  enqueue(connection: Connection): void;
  /** Whether the fast lane took over the idle connection. */
  offerToLane(socket: Socket): boolean;
}

/** A client that the manager attends to: it reads a whole request before any worker is troubled with it. */
export class Connection implements ReaderEvents {
  job: Job | undefined;
  delivery: Delivery;
  private state: 'reading' | 'replying' | 'closing' = 'replying';
  private reader: RequestReader;
  private readonly store: BodyStore;
  private unread = '';

  constructor(
    readonly socket: Socket,
    private readonly reception: Reception,
  ) {
    this.delivery = new Delivery(socket);
    this.store = new BodyStore(reception.spoolFolder);
    this.reader = reception.protocol.reader(this, reception.limits.bodyLength);
    socket.on('data', (bytes) => this.receive(bytes.toString('latin1')));
    socket.on('end', () => this.receive(''));
    socket.on('timeout', () => this.stalled());
    socket.on('error', () => socket.destroy());
    socket.on('close', () => this.state === 'reading' && this.store.discard());
    socket.setTimeout(reception.limits.transferStallMs);
  }

  /** Starts on a request, of which `unread` has come already. */
  read(unread: string, silenceMs = this.reception.limits.headStallMs): void {
    this.state = 'reading';
    this.reader = this.reception.protocol.reader(this, this.reception.limits.bodyLength);
    this.delivery = new Delivery(this.socket);
    this.unread = '';
    this.socket.setTimeout(silenceMs).resume();
    this.receive(unread);
  }

  /** The worker has sent all of the reply. */
  finish(keepsConnection: boolean): void {
    this.job = undefined;
    this.store.discard();
    this.delivery.finish(() => (keepsConnection && this.socket.writable ? this.keep() : this.close()));
  }

  /** The worker died with this request. To a FastCGI client, only a broken connection says so. */
  lose(): void {
    const canExplain = this.reception.protocol.facesClients && this.job && !this.delivery.hasBegun;
    if (canExplain) this.refuse(new Refusal(502, 'the worker ended during the request'));
    else this.finish(false);
  }

  keep(): void {
    const isQuiet = this.unread === '' && this.socket.readableLength === 0 && !this.socket.readableEnded;
    if (isQuiet && this.reception.offerToLane(this.socket)) this.socket.destroy();
    else this.read(this.unread, IDLE_MS);
  }

  close(): void {
    this.state = 'closing';
    const deadline = setTimeout(() => this.socket.destroy(), LINGER_MS).unref();
    this.socket.once('close', () => clearTimeout(deadline));
    this.socket.end().resume();
  }

  body(text: string): void {
    this.store.add(text);
  }

  answer(text: string): void {
    if (this.socket.writableLength > MAX_UNREAD) throw new Refusal(400, 'the client does not read what it asks for');
    this.socket.write(text, 'latin1');
  }

  private receive(text: string): void {
    if (this.state === 'replying') {
      this.unread += text;
      if (this.unread.length > MAX_UNREAD) this.socket.pause();
    } else if (this.state === 'reading') {
      try {
        this.advance(text);
      } catch (error) {
        if (!(error instanceof Refusal)) console.error(`A request could not be stored: ${(error as Error).message}`);
        this.refuse(error instanceof Refusal ? error : new Refusal(500, 'the request could not be stored'));
      }
    }
  }

  private advance(text: string): void {
    const { reader, socket, reception } = this;
    const used = reader.read(text);
    if (reader.stage === 'complete') {
      if (reception.protocol.facesClients) describePeer(socket, reader.head.variables);
      this.job = { head: reader.head, body: this.store.take() };
      this.unread = text.slice(used);
      this.state = 'replying';
      socket.setTimeout(reception.limits.transferStallMs);
      reception.enqueue(this);
    } else if (reader.stage === 'idle') {
      if (socket.readableEnded) this.close();
    } else if (socket.readableEnded) {
      throw new Refusal(400, 'the request was cut short');
    } else {
      socket.setTimeout(reader.stage === 'head' ? reception.limits.headStallMs : reception.limits.transferStallMs);
    }
  }

  private stalled(): void {
    if (this.state !== 'reading') {
      if (this.delivery.waitsForClient) this.socket.destroy();
    } else if (this.reader.stage === 'idle') this.close();
    else this.refuse(new Refusal(408, 'the client took too long to send its request'));
  }

  private refuse(refusal: Refusal): void {
    this.state = 'replying';
    const wire = new Wire({
      send: (bytes, length) => this.delivery.write(bytes.slice(0, length)),
      finish: () => this.finish(false),
    });
    refusal.writeTo(this.reception.protocol.writer({ ...this.reader.head, keepsConnection: false }, wire));
  }
}
