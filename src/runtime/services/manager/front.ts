import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { type AddressInfo, createServer, type Server, type Socket } from 'node:net';
import { descriptorOf, Lane } from '../lane/lane.ts';
import { loadLinux } from '../lane/linux.ts';
import type { Handover, Ticket, ToManager } from '../messages.ts';
import { addressOf } from '../peer.ts';
import type { Protocol } from '../protocol.ts';
import { Connection, type Reception } from './connection.ts';
import { limitsOf } from './limits.ts';
import { type ListenAddress, listen } from './listener.ts';
import type { WorkerProcess } from './worker-process.ts';

/** FastCGI 3.2: if this is set, only those addresses may connect. */
const ALLOWED_PEERS = process.env.FCGI_WEB_SERVER_ADDRS?.split(',').map((address) => address.trim());

/**
 * All that the manager does for clients. It holds the connections that are in no worker's hands, and queues their
 * whole requests for the next idle worker. Where there is a fast lane, it sees only those that workers hand over.
 */
export class Front implements Reception {
  lane: Lane | undefined;
  limits = limitsOf({ uploadLimit: 0 });
  private address: ListenAddress | undefined;
  private readonly server: Server;
  private readonly connections = new Set<Connection>();
  private readonly queue = new Set<Connection>();
  /** Workers that wait for a job. With a lane they wait there, and this stays empty. */
  private readonly idle = new Set<WorkerProcess>();
  private readonly workers = new Set<WorkerProcess>();

  constructor(
    readonly protocol: Protocol,
    readonly spoolFolder: string,
  ) {
    this.server = createServer({ allowHalfOpen: true, noDelay: true, keepAlive: true }, (socket) => {
      if (this.checksPeers && !ALLOWED_PEERS?.includes(addressOf(socket))) socket.destroy();
      else this.attend(socket).read('');
    });
  }

  get hasWaitingClients(): boolean {
    return this.queue.size > 0 || (this.lane?.hasWaitingClients ?? false);
  }

  private get checksPeers(): boolean {
    return ALLOWED_PEERS !== undefined && !this.protocol.facesClients;
  }

  /** Gives the address, with the port that the system chose if it was 0. */
  async open(address: ListenAddress, backlog: number): Promise<ListenAddress> {
    const { server } = this;
    await listen(server, address, backlog);
    server.on('error', (error) => console.error(`A connection could not be accepted: ${error.message}`));
    this.address = 'path' in address ? address : { ...address, port: (server.address() as AddressInfo).port };
    const linux = this.checksPeers ? undefined : loadLinux();
    const lane = linux && new Lane(linux, descriptorOf(server));
    if (linux && lane?.isUsable) {
      if ('port' in address) linux.tuneTcpListener(lane.listener.slot);
      this.lane = lane;
      server.close();
    } else lane?.close();
    return this.address;
  }

  /** Call when the workers have gone. Replies that are on their way get until `deadline` aborts. */
  async close(deadline: AbortSignal): Promise<void> {
    this.server.close();
    this.lane?.close();
    this.lane = undefined;
    if (this.address && 'path' in this.address) rmSync(this.address.path, { force: true });
    for (const { socket, delivery } of this.connections) {
      while (delivery.waitsForClient && !socket.destroyed && !deadline.aborted) {
        await once(socket, 'close', { signal: AbortSignal.timeout(20) }).catch(() => {});
      }
      socket.destroy();
    }
  }

  enqueue(connection: Connection): void {
    this.queue.add(connection);
    this.lane?.ring();
    for (const worker of this.idle) if (this.queue.size > 0) this.giveJob(worker);
  }

  offerToLane(socket: Socket): boolean {
    return this.lane?.keep(descriptorOf(socket)) ?? false;
  }

  admit(worker: WorkerProcess): void {
    this.workers.add(worker);
  }

  hear(worker: WorkerProcess, message: ToManager): void {
    const { client, seat } = worker;
    switch (message.type) {
      case 'next':
        if (this.lane || this.queue.size > 0) this.giveJob(worker);
        else this.idle.add(worker);
        break;
      case 'withdraw':
        if (this.idle.delete(worker)) worker.send({ type: 'job' });
        break;
      case 'output':
        client?.delivery.write(message.bytes);
        break;
      case 'spooled':
        if (client) client.delivery.writeSpooled(message.file, message.length);
        else rmSync(message.file, { force: true });
        break;
      case 'end':
        worker.client = undefined;
        client?.finish(message.keepsConnection);
        break;
      case 'borrow':
        if (seat) this.lane?.lend(seat, message.ticket);
        worker.send({ type: 'lent' });
        break;
      case 'handover': {
        const socket = message.ticket ? this.release(message.ticket) : seat && this.lane?.receive(seat);
        if (socket) this.takeOver(this.attend(socket), message.handover, worker);
      }
    }
  }

  /** A worker has ended. The request that it held, and no other, is lost. */
  dismiss(worker: WorkerProcess): void {
    this.workers.delete(worker);
    this.idle.delete(worker);
    worker.client?.lose();
    const held = worker.seat && this.lane?.closeSeat(worker.seat);
    const socket = held && this.release(held);
    if (socket) this.attend(socket).close();
    if (this.queue.size > 0) this.lane?.ring();
  }

  private attend(socket: Socket): Connection {
    const connection = new Connection(socket, this);
    this.connections.add(connection);
    socket.on('close', () => {
      this.connections.delete(connection);
      if (this.queue.delete(connection)) connection.finish(false);
    });
    return connection;
  }

  private giveJob(worker: WorkerProcess): void {
    const [connection] = this.queue;
    this.queue.delete(connection);
    this.idle.delete(worker);
    worker.client = connection;
    worker.send({ type: 'job', job: connection?.job });
    if (this.queue.size > 0) this.lane?.ring();
  }

  private takeOver(connection: Connection, handover: Handover, worker: WorkerProcess): void {
    if (handover.to === 'read') connection.read(handover.unread);
    else if (handover.to === 'reply') worker.client = connection;
    else if (handover.to === 'keep') connection.keep();
    else connection.close();
  }

  private release(ticket: Ticket): Socket | undefined {
    for (const worker of this.workers) {
      if (worker.seat?.borrowed.delete(ticket.serial)) worker.send({ type: 'forget', ticket });
    }
    return this.lane?.release(ticket);
  }
}
