import type { SystemHost } from '../system.ts';

export function nodeSystemHost(): SystemHost {
  return {};
}
