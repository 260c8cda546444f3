import { connect, type Socket } from 'node:net';
import { type CallEnding, CallStatus, type ServiceCall, TCP_LOCATION } from '../../host/network.ts';
import { connectUnix, isAddressable } from '../unix-socket.ts';
import {
  BrokenRecord,
  beginRequest,
  encodePairs,
  int32At,
  MAX_CONTENT,
  MAX_PARAMS,
  ProtocolStatus,
  type RecordListener,
  RecordSplitter,
  RecordType,
  record,
  recordHeader,
  streamRecords,
  WrongVersion,
} from './records.ts';

const ID = 1;
const RETRY_MS = 10;
const LACKS_SOCKETS = ['EMFILE', 'ENFILE', 'ENOBUFS', 'ENOMEM', 'EAFNOSUPPORT'];

/** Makes one request of a FastCGI server. It never rejects: a failure is a status. */
export function callFastCgi(call: ServiceCall): Promise<CallEnding> {
  return new Promise((resolve) => new Exchange(call, resolve).start());
}

class Exchange implements RecordListener {
  private readonly splitter = new RecordSplitter(this);
  private readonly timers: NodeJS.Timeout[] = [];
  private socket: Socket | undefined;

  constructor(
    private readonly call: ServiceCall,
    private readonly resolve: (ending: CallEnding) => void,
  ) {}

  start(): void {
    const { variables, timeoutSeconds } = this.call;
    const params = encodePairs(variables);
    if (params.length > MAX_PARAMS) {
      this.end(CallStatus.CLI_ERR_ENV_TOO_LONG, `the environment takes more than ${MAX_PARAMS} bytes`);
      return;
    }
    if (timeoutSeconds > 0) {
      const expire = (): false =>
        this.end(CallStatus.CLI_ERR_TIMEOUT, `no whole reply came within ${timeoutSeconds} s`);
      this.timers.push(setTimeout(expire, timeoutSeconds * 1000));
    }
    this.connect(params);
  }

  onRecord(type: number, id: number, content: string): boolean {
    if (type === RecordType.UNKNOWN_TYPE) return this.end(CallStatus.CLI_ERR_UNK, 'the server does not know a record');
    if (id !== ID) throw new BrokenRecord('the reply is to another request');
    if (type === RecordType.STDOUT) this.call.onOutput(content);
    else if (type === RecordType.STDERR) this.call.onError(content);
    else if (type !== RecordType.END_REQUEST || content.length !== 8)
      throw new BrokenRecord('a record is out of place');
    else if (content.charCodeAt(4) === ProtocolStatus.REQUEST_COMPLETE) {
      return this.end(CallStatus.OKAY, '', int32At(content, 0));
    } else return this.end(CallStatus.CLI_ERR_SRV, 'the server turned the request down');
    return true;
  }

  private connect(params: string): void {
    const { location } = this.call;
    const [, ipv6, host, port] = TCP_LOCATION.exec(location) ?? [];
    if (port === undefined && !isAddressable(location)) {
      this.end(CallStatus.CLI_ERR_PATH_TOO_LONG, "the socket's path is too long");
      return;
    }
    try {
      // With no path at all, Node would try TCP.
      this.socket =
        port === undefined
          ? connectUnix(location || '.')
          : connect({ host: ipv6 ?? host, port: Number(port), noDelay: true });
    } catch (error) {
      this.fail(error as Error, false);
      return;
    }
    const { socket } = this;
    let isConnected = false;
    socket.on('connect', () => {
      isConnected = true;
      socket.on('end', () => this.end(CallStatus.CLI_ERR_SOCK_READ, 'the server left before its reply was whole'));
      this.send(socket, params);
    });
    socket.on('data', (bytes) => this.receive(bytes));
    socket.on('error', (error: NodeJS.ErrnoException) => {
      // A Unix socket whose backlog is full refuses where TCP would wait.
      if (error.code === 'EAGAIN' && !isConnected) this.timers.push(setTimeout(() => this.connect(params), RETRY_MS));
      else this.fail(error, isConnected);
    });
  }

  private send(socket: Socket, params: string): void {
    const { body = new Uint8Array() } = this.call;
    const head = beginRequest(ID) + streamRecords(RecordType.PARAMS, ID, params) + record(RecordType.PARAMS, ID);
    socket.cork();
    socket.write(head, 'latin1');
    for (let at = 0; at < body.length; at += MAX_CONTENT) {
      const part = body.subarray(at, at + MAX_CONTENT);
      socket.write(recordHeader(RecordType.STDIN, ID, part.length), 'latin1');
      socket.write(part);
    }
    socket.write(record(RecordType.STDIN, ID), 'latin1');
    socket.uncork();
  }

  private receive(bytes: Buffer): void {
    try {
      this.splitter.read(bytes.toString('latin1'));
    } catch (error) {
      const { message } = error as Error;
      if (error instanceof WrongVersion) this.end(CallStatus.CLI_ERR_BAD_VER, message);
      else if (error instanceof BrokenRecord) this.end(CallStatus.CLI_ERR_PROT_ERR, message);
      else this.end(error instanceof RangeError ? CallStatus.CLI_ERR_OUT_MEM : CallStatus.CLI_ERR_INTERNAL, message);
    }
  }

  private fail({ code = '', syscall }: NodeJS.ErrnoException, isConnected: boolean): void {
    const end = (status: number, what: string): false => this.end(status, `${what} ${this.call.location} (${code})`);
    if (code === 'ETIMEDOUT') end(CallStatus.CLI_ERR_TIMEOUT, 'no answer from');
    else if (syscall === 'getaddrinfo') end(CallStatus.CLI_ERR_RESOLVE_ADDR, 'cannot resolve');
    else if (LACKS_SOCKETS.includes(code)) end(CallStatus.CLI_ERR_SOCKET, 'cannot make a socket for');
    else if (!isConnected) end(CallStatus.CLI_ERR_CONNECT, 'cannot connect to');
    else if (syscall === 'write') end(CallStatus.CLI_ERR_SOCK_WRITE, 'cannot write to');
    else end(CallStatus.CLI_ERR_SOCK_READ, 'cannot read from');
  }

  private end(status: number, statusText: string, exitStatus = 0): false {
    for (const timer of this.timers) clearTimeout(timer);
    this.socket?.destroy();
    this.resolve({ status, statusText, exitStatus });
    return false;
  }
}
