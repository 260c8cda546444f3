import type { Host } from '../host.ts';
import { nodeComputeHost } from './compute-host.ts';
import { nodeDatabaseHost } from './databases-host.ts';
import { nodeNetworkHost } from './network.ts';
import { nodeSystemHost, type SystemHostOptions } from './system-host.ts';

/** The real machine. Each part loads its drivers on first use. */
export function nodeHost(options: SystemHostOptions = {}): Host {
  return { ...nodeComputeHost(), ...nodeSystemHost(options), ...nodeDatabaseHost(), ...nodeNetworkHost() };
}
