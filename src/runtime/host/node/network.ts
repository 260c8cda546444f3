import type { NetworkHost } from '../network.ts';

/** The real network. Node's networking modules load on first use, since most programs need none. */
export function nodeNetworkHost(): NetworkHost {
  return {
    network: {
      callService: async (call) => (await import('../../services/fastcgi/client.ts')).callFastCgi(call),
      requestWeb: async (request) => (await import('./network-web.ts')).requestWeb(request),
    },
  };
}
