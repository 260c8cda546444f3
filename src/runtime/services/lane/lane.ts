import { readSync } from 'node:fs';
import { Socket } from 'node:net';
import type { Ticket } from '../messages.ts';
import { EVENT_SERIAL, EVENT_SLOT, type Linux, READABLE } from './linux.ts';

/** Slots start above the descriptors that a program uses, so that the same number is free in every worker. */
const FIRST_SLOT = 512;
const MAX_KEPT = 4096;

/** One worker's link to the lane, as the manager holds it. */
export interface Seat {
  chute: number;
  /** The kernel writes the event that the worker takes into this file, so it is known even if the worker is killed. */
  eventFile: number;
  /** The connections that the worker has a descriptor for, by serial. */
  borrowed: Set<number>;
}

/** Node gives no public way to a socket's descriptor. */
export function descriptorOf(socketOrServer: object): number {
  return (socketOrServer as { _handle?: { fd: number } })._handle?.fd ?? -1;
}

/**
 * The manager's side of the fast lane: one epoll set that all idle workers wait on. It holds the listener, the kept
 * connections, and a bell for the requests that the manager has read. The kernel gives each event to one idle worker,
 * which serves it straight from the socket. So no request waits behind a busy worker, and none passes the manager.
 */
export class Lane {
  readonly listener: Ticket;
  readonly bell: Ticket;
  private readonly epoll: number;
  /** Serials, by slot. */
  private readonly kept = new Map<number, number>();
  private lastSerial = 0;

  /** It takes a descriptor of its own for `listener`. */
  constructor(
    private readonly linux: Linux,
    listener: number,
  ) {
    this.epoll = linux.createEpoll();
    this.listener = this.ticketFor(listener);
    const bell = linux.createAlwaysReadable();
    this.bell = this.ticketFor(bell);
    linux.close(bell);
    this.watch('add', this.listener);
  }

  get isUsable(): boolean {
    return this.epoll >= 0 && this.listener.slot >= 0 && this.bell.slot >= 0;
  }

  /** Whether a client waits that no worker has taken. */
  get hasWaitingClients(): boolean {
    return this.linux.becomes(this.epoll, READABLE, 0);
  }

  /** Makes one idle worker ask the manager for a job. */
  ring(): void {
    if (!this.watch('change', this.bell)) this.watch('add', this.bell);
  }

  /** Takes a descriptor of its own for an idle connection, unless the lane is full. */
  keep(fd: number): boolean {
    if (this.kept.size >= MAX_KEPT) return false;
    const ticket = this.ticketFor(fd);
    if (ticket.slot < 0) return false;
    if (this.watch('add', ticket)) this.kept.set(ticket.slot, ticket.serial);
    else this.linux.close(ticket.slot);
    return this.holds(ticket);
  }

  /** Takes a kept connection out of the lane. */
  release(ticket: Ticket): Socket | undefined {
    if (!this.holds(ticket)) return undefined;
    this.kept.delete(ticket.slot);
    this.linux.unwatch(this.epoll, ticket.slot);
    return new Socket({ fd: ticket.slot, allowHalfOpen: true });
  }

  /** The connection that a worker has just put in its chute. */
  receive(seat: Seat): Socket | undefined {
    const fd = this.linux.receiveDescriptor(seat.chute);
    return fd < 0 ? undefined : new Socket({ fd, allowHalfOpen: true });
  }

  lend(seat: Seat, ticket: Ticket): void {
    if (this.holds(ticket) && this.linux.sendDescriptor(seat.chute, ticket.slot)) seat.borrowed.add(ticket.serial);
  }

  /** Calls `spawn` with the descriptors that a worker must inherit, in the order of `INHERITED`. */
  openSeat(spawn: (inherited: number[]) => void): Seat {
    const eventFile = this.linux.createEventFile();
    const [chute, workerEnd] = this.linux.createChute();
    const seat = { chute, eventFile, borrowed: new Set<number>() };
    try {
      spawn([this.epoll, this.listener.slot, workerEnd, eventFile]);
      return seat;
    } catch (error) {
      this.closeSeat(seat);
      throw error;
    } finally {
      this.linux.close(workerEnd);
    }
  }

  /** For a worker that has ended. Gives the kept connection that it was serving, if any. */
  closeSeat({ chute, eventFile }: Seat): Ticket | undefined {
    const event = new Uint32Array(4);
    readSync(eventFile, event, 0, event.byteLength, 0);
    this.linux.close(eventFile);
    this.linux.close(chute);
    // It may have died between taking the listener's event and asking for the next.
    this.watch('change', this.listener);
    const ticket = { slot: event[EVENT_SLOT], serial: event[EVENT_SERIAL] };
    return this.holds(ticket) ? ticket : undefined;
  }

  close(): void {
    for (const fd of [...this.kept.keys(), this.listener.slot, this.bell.slot, this.epoll]) this.linux.close(fd);
    this.kept.clear();
  }

  private holds({ slot, serial }: Ticket): boolean {
    return this.kept.get(slot) === serial;
  }

  private ticketFor(fd: number): Ticket {
    // Serials have 32 bits, and 0 means that a worker holds nothing.
    this.lastSerial = (this.lastSerial % 0xffffffff) + 1;
    return { slot: this.linux.duplicate(fd, FIRST_SLOT), serial: this.lastSerial };
  }

  private watch(operation: 'add' | 'change', { slot, serial }: Ticket): boolean {
    return this.linux.watch(this.epoll, operation, slot, serial);
  }
}
