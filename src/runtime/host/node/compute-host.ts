import type { ComputeHost } from '../compute.ts';

export function nodeComputeHost(): ComputeHost {
  return {};
}
