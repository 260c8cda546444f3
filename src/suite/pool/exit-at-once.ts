import { loadPackage } from '../../runtime/host/node/load-package.ts';

interface Koffi {
  load(library: null): { func(prototype: string): (status: number) => void };
}

/** A thread in a native call that never returns, such as an endless SQL query, would keep Node from exiting. */
export function exitAtOnce(status: number): void {
  try {
    loadPackage<Koffi>('koffi', 'exiting').load(null).func('void _exit(int)')(status);
  } catch {
    process.kill(process.pid, 'SIGKILL');
  }
}
