import { setImmediate } from 'node:timers/promises';

/**
 * Lets the event loop look at its sockets once, so that a connection closed while the program was busy is known to be.
 * The first turn may end before the loop polls; the second cannot.
 */
export async function deliverSocketEvents(): Promise<void> {
  await setImmediate();
  await setImmediate();
}
