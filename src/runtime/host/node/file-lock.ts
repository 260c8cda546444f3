import { RequestError } from '../../request/errors.ts';
import { loadPackage } from './load-package.ts';

type Lockf = (descriptor: number, command: number, length: number) => number;

interface Koffi {
  load(path: string | null): { func(declaration: string): Lockf };
}

/** Lock now or fail. The number is the same on Linux, the BSDs and macOS. */
const F_TLOCK = 2;
const TO_THE_END = 0;

let lockf: Lockf | undefined;

/** Takes the `fcntl` write lock that the originals take, so that they and we exclude each other. */
export function tryLock(descriptor: number): boolean {
  try {
    lockf ??= loadPackage<Koffi>('koffi', 'lock-file').load(null).func('int lockf(int, int, long)');
  } catch (error) {
    throw new RequestError((error as Error).message);
  }
  return lockf(descriptor, F_TLOCK, TO_THE_END) === 0;
}
