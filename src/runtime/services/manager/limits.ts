import type { ApplicationSettings } from '../../settings.ts';

const DEFAULT_STALL_MS = 5000;

export interface Limits {
  bodyLength: number;
  /** How long a client may be silent before its header is whole. */
  headStallMs: number;
  /** How long it may pause in sending a body, or in taking a reply. */
  transferStallMs: number;
}

export function limitsOf({
  uploadLimit,
  clientTimeout,
}: Pick<ApplicationSettings, 'uploadLimit' | 'clientTimeout'>): Limits {
  // The variable is the one that Golf's own services obey.
  const givenMs = Number(process.env.LIBFCGI_IS_AF_UNIX_KEEPER_POLL_TIMEOUT) || (clientTimeout ?? 0) * 1000;
  const headStallMs = givenMs > 0 ? givenMs : DEFAULT_STALL_MS;
  return { bodyLength: uploadLimit, headStallMs, transferStallMs: 6 * headStallMs };
}
