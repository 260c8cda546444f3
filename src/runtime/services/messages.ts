import type { BuiltApplication } from '../apps/stored-build.ts';
import type { ProtocolName, RequestHead } from './protocol.ts';

/** What a worker inherits when there is a lane, by descriptor. Descriptor 3 carries the messages below. */
export const INHERITED = { epoll: 4, listener: 5, chute: 6, eventFile: 7 } as const;

/** A thing that the lane watches. `slot` is its descriptor in every process; `serial` tells reuses of a slot apart. */
export interface Ticket {
  slot: number;
  serial: number;
}

export interface WorkerSetup {
  application: BuiltApplication;
  protocol: ProtocolName;
  spoolFolder: string;
  lane?: { listener: Ticket; bell: Ticket };
}

/** A whole request that the manager has read. */
export interface Job {
  head: RequestHead;
  body?: Uint8Array | { file: string };
}

/** Why a worker gives a connection to the manager. */
export type Handover =
  | { to: 'read'; unread: string } // the request is not one that the lane serves
  | { to: 'reply' } // the client is slow to take the reply, whose rest follows in messages
  | { to: 'keep' } // it may carry more requests
  | { to: 'close' };

export type ToWorker =
  | { type: 'start'; setup: WorkerSetup }
  | { type: 'job'; job?: Job } // answers `next`
  | { type: 'lent' } // answers `borrow`: the descriptor is in the chute
  | { type: 'forget'; ticket: Ticket };

export type ToManager =
  | { type: 'ready' }
  | { type: 'failed'; message: string }
  | { type: 'next' }
  | { type: 'withdraw' } // takes back a `next` that has no answer yet
  | { type: 'output'; bytes: Uint8Array }
  | { type: 'spooled'; file: string; length: number } // the reply goes on in a file, which is now this long
  | { type: 'end'; keepsConnection: boolean }
  | { type: 'borrow'; ticket: Ticket }
  | { type: 'handover'; handover: Handover; ticket?: Ticket }; // with no ticket, the descriptor is in the chute
