import type { ToManager, ToWorker } from '../messages.ts';

type Message<Type> = Extract<ToWorker, { type: Type }>;

const listeners = new Map<ToWorker['type'], (message: never) => void>();
let unsent = 0;
let onAllSent: (() => void) | undefined;

/** Starts to listen to the manager. A worker does not outlive it. */
export function connectToManager(): void {
  process.on('message', (message: ToWorker) => listeners.get(message.type)?.(message as never));
  process.on('disconnect', () => process.exit(1));
}

/** In place of the last listener for that type. */
export function onManagerMessage<Type extends ToWorker['type']>(
  type: Type,
  listener: (message: Message<Type>) => void,
): void {
  listeners.set(type, listener);
}

export function tellManager(message: ToManager): void {
  unsent++;
  process.send?.(message, undefined, undefined, () => {
    if (--unsent === 0) onAllSent?.();
  });
}

/** A long message leaves only while the event loop turns, so wait for this before blocking or exiting. */
export function messagesInTransit(): Promise<void> | undefined {
  if (unsent === 0) return undefined;
  return new Promise((resolve) => {
    onAllSent = resolve;
  });
}

export function askManager<Type extends ToWorker['type']>(question: ToManager, answer: Type): Promise<Message<Type>> {
  return new Promise((resolve) => {
    onManagerMessage(answer, resolve);
    tellManager(question);
  });
}
