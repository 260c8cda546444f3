/** How a remote call ended. Programs name these with their dialect's prefix, as in GG_CLI_ERR_CONNECT. */
export const CallStatus = {
  OKAY: 0,
  CLI_ERR_SOCK_READ: -254,
  CLI_ERR_PROT_ERR: -253,
  CLI_ERR_BAD_VER: -252,
  CLI_ERR_SRV: -251,
  CLI_ERR_UNK: -250,
  CLI_ERR_OUT_MEM: -249,
  CLI_ERR_RESOLVE_ADDR: -248,
  CLI_ERR_PATH_TOO_LONG: -247,
  CLI_ERR_CONNECT: -246,
  CLI_ERR_TIMEOUT: -245,
  CLI_ERR_SOCK_WRITE: -244,
  CLI_ERR_INTERNAL: -243,
  CLI_ERR_ENV_TOO_LONG: -242,
  CLI_ERR_BAD_TIMEOUT: -241,
  CLI_ERR_ENV_ODD: -240,
  CLI_ERR_SOCKET: -239,
} as const;

/** `[IPv6 address]:port` or `host:port`. */
export const TCP_LOCATION = /^(?:\[([^\]]+)\]|([^/]+)):(\d+)$/;

/** One FastCGI request. */
export interface ServiceCall {
  /** A `TCP_LOCATION`, or the path of a Unix socket. */
  location: string;
  /** The CGI variables, in Latin-1. With a body, they must include CONTENT_LENGTH. */
  variables: ReadonlyMap<string, string>;
  body?: Uint8Array;
  /** 0 for no limit. */
  timeoutSeconds: number;
  /** Takes the next part of standard output, in Latin-1. A RangeError from it ends the call as out of memory. */
  onOutput(text: string): void;
  /** The same for standard error. */
  onError(text: string): void;
}

export interface CallEnding {
  /** One of `CallStatus`. */
  status: number;
  /** Empty if the call completed. */
  statusText: string;
  exitStatus: number;
}

export type HeaderList = readonly (readonly [name: string, value: string])[];

/** One exchange with a web server. Redirects and cookies are the caller's business. */
export interface WebRequest {
  /** An http: or https: URL. */
  url: URL;
  method: string;
  /** In Latin-1. The host adds Host, unless it is here. */
  headers: HeaderList;
  body?: Uint8Array;
  /** What vouches for an HTTPS server: the system's authorities, only these PEM certificates, or nothing at all. */
  trust: 'system' | 'anyone' | { certificates: string };
  /** May be a fraction. 0 for no limit. */
  timeoutSeconds: number;
}

export interface WebResponse {
  /** Such as "HTTP/1.1 200 OK". */
  statusLine: string;
  code: number;
  headers: HeaderList;
  body: Uint8Array;
}

/** A host with no network at all throws a `RequestError` from either, which stops the request. */
export interface Network {
  /** A call that fails ends with a status that says how. */
  callService(call: ServiceCall): Promise<CallEnding>;
  /** `failure` says why no whole response came. */
  requestWeb(request: WebRequest): Promise<WebResponse | { failure: string }>;
}

export interface NetworkHost {
  network: Network;
}
