import type { ComputeHost } from './compute.ts';
import type { DatabaseHost } from './databases.ts';
import type { NetworkHost } from './network.ts';
import type { SystemHost } from './system.ts';

/**
 * All that a program can reach outside its own memory. The runtime knows no Node: the command line, the suite's
 * sandbox and the browser each bring a host.
 */
export interface Host extends ComputeHost, SystemHost, DatabaseHost, NetworkHost {}
