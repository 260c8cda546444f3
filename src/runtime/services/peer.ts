/** The other end of a connection, as a `Socket` tells it. */
export interface Peer {
  remoteAddress?: string;
  remotePort?: number;
}

export function addressOf({ remoteAddress = '' }: Peer): string {
  return remoteAddress.startsWith('::ffff:') ? remoteAddress.slice('::ffff:'.length) : remoteAddress;
}

/** Adds what a web server in front would have said about the client. */
export function describePeer(peer: Peer, variables: Map<string, string>): void {
  variables.set('REMOTE_ADDR', addressOf(peer));
  variables.set('REMOTE_PORT', `${peer.remotePort ?? ''}`);
}
