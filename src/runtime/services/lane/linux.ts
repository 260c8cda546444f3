import { ftruncateSync } from 'node:fs';
import { SocketAddress } from 'node:net';
import { constants } from 'node:os';
import type * as Koffi from 'koffi';
import { loadPackage } from '../../host/node/load-package.ts';
import type { Peer } from '../peer.ts';

export const READABLE = 1;
export const WRITABLE = 4;
/** What `read` and `write` give when the socket is not ready. Any other negative result is a broken connection. */
export const NOT_READY = -2;

const CLOEXEC = 0x80000;
const NONBLOCK = 0x800;
const EPOLL = { add: 1, remove: 2, change: 3, oneShot: 1 << 30 };
const F_DUPFD_CLOEXEC = 1030;
const AF_UNIX = 1;
const AF_INET = 2;
const SOCK_DGRAM = 2;
const SOL_SOCKET = 1;
const SCM_RIGHTS = 1;
const SO_KEEPALIVE = 9;
const TCP = { level: 6, noDelay: 1, deferAccept: 9 };
const MSG_DONTWAIT = 0x40;
const MSG_CMSG_CLOEXEC = 0x40000000;
const PR_SET_PDEATHSIG = 1;
const SCHED = { usual: 0, batch: 3 };
const PROT_READ_WRITE = 3;
const MAP_SHARED = 1;

/** An `epoll_event` as 32-bit words. Its 64 bits of data, which x86-64 does not align, hold a slot and a serial. */
export const EVENT_SLOT = process.arch === 'x64' ? 1 : 2;
export const EVENT_SERIAL = EVENT_SLOT + 1;
const EVENT_BYTES = 16;

/** Undefined where there is no Linux or no koffi, and where FAIRWAY_LANE=off. */
export function loadLinux(): Linux | undefined {
  const isKnown = process.platform === 'linux' && ['x64', 'arm64'].includes(process.arch);
  if (!isKnown || process.env.FAIRWAY_LANE === 'off') return undefined;
  try {
    return new Linux(loadPackage('koffi', 'The fast lane'));
  } catch {
    return undefined;
  }
}

function bind(koffi: typeof Koffi) {
  const libc = koffi.load(null);
  const message = koffi.struct({
    name: 'void *',
    nameLength: 'uint32',
    parts: 'void *',
    partCount: 'size_t',
    control: 'void *',
    controlLength: 'size_t',
    flags: 'int',
  });
  return {
    accept4: libc.func('int accept4(int, void *, void *, int)'),
    close: libc.func('int close(int)'),
    epollCreate: libc.func('int epoll_create1(int)'),
    epollControl: libc.func('int epoll_ctl(int, int, int, void *)'),
    epollWait: libc.func('int epoll_wait(int, void *, int, int)'),
    eventfd: libc.func('int eventfd(int, int)'),
    fcntl: libc.func('int fcntl(int, int, long)'),
    getpeername: libc.func('int getpeername(int, void *, void *)'),
    memfdCreate: libc.func('int memfd_create(const char *, int)'),
    mmap: libc.func('void *mmap(void *, size_t, int, int, int, long)'),
    poll: libc.func('int poll(void *, long, int)'),
    prctl: libc.func('int prctl(int, long)'),
    read: libc.func('int read(int, void *, size_t)'),
    recvmsg: libc.func('recvmsg', 'int', ['int', koffi.pointer(message), 'int']),
    schedGetscheduler: libc.func('int sched_getscheduler(int)'),
    schedSetscheduler: libc.func('int sched_setscheduler(int, int, void *)'),
    sendmsg: libc.func('sendmsg', 'int', ['int', koffi.pointer(message), 'int']),
    setsockopt: libc.func('int setsockopt(int, int, int, void *, int)'),
    socketpair: libc.func('int socketpair(int, int, int, void *)'),
    write: libc.func('int write(int, void *, size_t)'),
  };
}

/** The system calls that Node does not offer. Those that give a descriptor give -1 when they fail. */
export class Linux {
  private readonly c: ReturnType<typeof bind>;
  private readonly event = new Uint32Array(EVENT_BYTES / 4);
  private readonly polled = new Int32Array(2);

  constructor(private readonly koffi: typeof Koffi) {
    this.c = bind(koffi);
  }

  accept(listener: number): number {
    return this.c.accept4(listener, null, null, NONBLOCK | CLOEXEC);
  }

  read(fd: number, into: Uint8Array): number {
    return this.transferred(this.c.read(fd, into, into.length));
  }

  write(fd: number, bytes: Uint8Array, length: number): number {
    return this.transferred(this.c.write(fd, bytes, length));
  }

  close(fd: number): void {
    this.c.close(fd);
  }

  becomes(fd: number, state: typeof READABLE | typeof WRITABLE, withinMs: number): boolean {
    this.polled[0] = fd;
    this.polled[1] = state;
    return this.c.poll(this.polled, 1, withinMs) > 0;
  }

  /** Another descriptor for the same thing, with the first free number from `lowest`. */
  duplicate(fd: number, lowest: number): number {
    return this.c.fcntl(fd, F_DUPFD_CLOEXEC, lowest);
  }

  /** Connections inherit these. With the last, one is offered to `accept` only when its first bytes have come. */
  tuneTcpListener(fd: number): void {
    const on = Int32Array.of(1);
    this.c.setsockopt(fd, SOL_SOCKET, SO_KEEPALIVE, on, 4);
    this.c.setsockopt(fd, TCP.level, TCP.noDelay, on, 4);
    this.c.setsockopt(fd, TCP.level, TCP.deferAccept, on, 4);
  }

  peerOf(fd: number): Peer {
    const name = Buffer.alloc(28);
    if (this.c.getpeername(fd, name, Uint32Array.of(name.length)) < 0) return {};
    const remotePort = name.readUInt16BE(2);
    if (name.readUInt16LE(0) === AF_INET) return { remoteAddress: name.subarray(4, 8).join('.'), remotePort };
    const address = name.toString('hex', 8, 24).replace(/....(?!$)/g, '$&:');
    return { remoteAddress: new SocketAddress({ address, family: 'ipv6' }).address, remotePort };
  }

  createEpoll(): number {
    return this.c.epollCreate(CLOEXEC);
  }

  createAlwaysReadable(): number {
    return this.c.eventfd(1, CLOEXEC);
  }

  /** Has `epoll` tell one waiter, once, when `slot` is readable. */
  watch(epoll: number, operation: 'add' | 'change', slot: number, serial: number): boolean {
    const { event } = this;
    event[0] = READABLE | EPOLL.oneShot;
    event[EVENT_SLOT] = slot;
    event[EVENT_SERIAL] = serial;
    return this.c.epollControl(epoll, operation === 'add' ? EPOLL.add : EPOLL.change, slot, event) === 0;
  }

  unwatch(epoll: number, slot: number): void {
    this.c.epollControl(epoll, EPOLL.remove, slot, null);
  }

  /** False after `limitMs`, or a signal. */
  waitForEvent(epoll: number, event: Uint32Array, limitMs: number): boolean {
    return this.c.epollWait(epoll, event, 1, limitMs) > 0;
  }

  /** A file in memory that holds one event. */
  createEventFile(): number {
    const fd = this.c.memfdCreate('fairway-worker', 1);
    ftruncateSync(fd, EVENT_BYTES);
    return fd;
  }

  mapEventFile(fd: number): Uint32Array {
    return new Uint32Array(
      this.koffi.view(this.c.mmap(null, EVENT_BYTES, PROT_READ_WRITE, MAP_SHARED, fd, 0), EVENT_BYTES),
    );
  }

  /** Two ends of a channel for `sendDescriptor` and `receiveDescriptor`. */
  createChute(): [number, number] {
    const ends = Int32Array.of(-1, -1);
    this.c.socketpair(AF_UNIX, SOCK_DGRAM | CLOEXEC, 0, ends);
    return [ends[0], ends[1]];
  }

  sendDescriptor(chute: number, fd: number): boolean {
    // A `cmsghdr`: its length as 64 bits, level, type, and then the descriptor.
    const control = Int32Array.of(20, 0, SOL_SOCKET, SCM_RIGHTS, fd, 0);
    return this.c.sendmsg(chute, controlMessage(control), 0) >= 0;
  }

  receiveDescriptor(chute: number): number {
    const control = Int32Array.of(0, 0, 0, 0, -1, 0);
    this.c.recvmsg(chute, controlMessage(control), MSG_DONTWAIT | MSG_CMSG_CLOEXEC);
    return control[4];
  }

  dieWithParent(): void {
    this.c.prctl(PR_SET_PDEATHSIG, constants.signals.SIGKILL);
  }

  /**
   * A thread that wakes then waits for a free processor. Otherwise it interrupts the web server that woke it, which
   * has not even sent the request yet. A policy that the administrator chose stays.
   */
  neverPreempt(): void {
    if (this.c.schedGetscheduler(0) === SCHED.usual) this.c.schedSetscheduler(0, SCHED.batch, Int32Array.of(0));
  }

  private transferred(count: number): number {
    return count < 0 && this.koffi.errno() === constants.errno.EAGAIN ? NOT_READY : count;
  }
}

function controlMessage(control: Int32Array): object {
  return { name: null, nameLength: 0, parts: null, partCount: 0, control, controlLength: control.byteLength, flags: 0 };
}
