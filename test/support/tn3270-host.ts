// A TN3270E host on loopback, written from RFC 2355 and sharing no code with the client under test.
import { once } from 'node:events';
import { createServer, type AddressInfo, type Server, type Socket } from 'node:net';
import { message } from './tn3270e.js';

const [IAC, DO, WILL, SB, SE, EOR, TN3270E] = [0xff, 0xfd, 0xfb, 0xfa, 0xf0, 0xef, 0x28];
const [ASSOCIATE, CONNECT, DEVICE_TYPE, FUNCTIONS, IS, REQUEST, SEND] = [0, 1, 2, 3, 4, 7, 8];
const HEADER_LENGTH = 5;

export const DataType = { lu3: 0, scs: 1, response: 2, bind: 3, unbind: 4, request: 6, endOfJob: 8 } as const;
export const Respond = { never: 0, onError: 1, always: 2 } as const;
export const Functions = { bindImage: 0, dataStreamControl: 1, responses: 2, scsControlCodes: 3 } as const;

/** What the printer sent. In a response, `flag` is 0 for positive and 1 for negative. */
export interface Message {
  readonly type: number;
  readonly flag: number;
  readonly sequence: number;
  readonly data: Buffer;
}

/** One printer's connection. */
export class HostConnection {
  deviceType = '';
  lu = '';
  functions: number[] = [];
  readonly received: Message[] = [];
  private readonly output: Buffer[] = [];
  private input = Buffer.alloc(0);
  private isNegotiated = false;
  private sequence = 0;

  constructor(readonly socket: Socket) {
    socket.setNoDelay();
    // A printer that is killed resets the connection; `until` reports the close that follows.
    socket.on('error', () => undefined);
    socket.on('data', (chunk: Buffer) => this.read(chunk));
    this.write([IAC, DO, TN3270E]);
  }

  /** Every byte sent so far, as `greenbar --from tn3270e` reads it. */
  get sent(): Buffer {
    return Buffer.concat(this.output);
  }

  get responses(): Message[] {
    return this.received.filter(({ type }) => type === DataType.response);
  }

  async negotiated(): Promise<this> {
    await this.until(() => this.isNegotiated);
    return this;
  }

  /** Returns the record's sequence number. */
  send(type: number, data: Uint8Array = Buffer.alloc(0), respond: number = Respond.never): number {
    const sequence = this.sequence++ & 0x7fff;
    this.write(message(type, respond, sequence, data));
    return sequence;
  }

  /** Sends a record and waits for its response. */
  async request(type: number, data: Uint8Array): Promise<Message> {
    const before = this.responses.length;
    const sequence = this.send(type, data, Respond.always);
    const find = (): Message | undefined => this.responses.slice(before).find((each) => each.sequence === sequence);
    await this.until(() => find() !== undefined);
    return find() as Message;
  }

  /** Waits for something that the printer's data brings about. Rejects if the printer goes first. */
  until(isDone: () => boolean): Promise<void> {
    const { socket } = this;
    return new Promise((resolve, reject) => {
      const check = (): void => {
        if (!isDone() && !socket.destroyed) return;
        socket.off('data', check).off('close', check);
        if (isDone()) resolve();
        else reject(new Error('the printer closed the connection'));
      };
      socket.on('data', check).on('close', check);
      check();
    });
  }

  async end(): Promise<void> {
    this.socket.end();
    await this.until(() => this.socket.destroyed);
  }

  private write(bytes: number[] | Buffer): void {
    this.output.push(Buffer.from(bytes));
    this.socket.write(Buffer.from(bytes));
  }

  private subnegotiate(...bytes: number[]): void {
    this.write([IAC, SB, TN3270E, ...bytes, IAC, SE]);
  }

  private read(chunk: Buffer): void {
    const input = Buffer.concat([this.input, chunk]);
    let [unit, done]: [number[], number] = [[], 0];
    for (let at = 0; at < input.length; at++) {
      const command = input[at + 1];
      if (input[at] !== IAC) unit.push(input[at] as number);
      else if (command === undefined || (command >= WILL && command < IAC && at + 2 >= input.length)) break;
      else if (command === IAC) unit.push(input[++at] as number);
      else if (command === SB) at++;
      else {
        at += command >= WILL ? 2 : 1;
        if (command === WILL && input[at] === TN3270E) this.subnegotiate(SEND, DEVICE_TYPE);
        else if (command === SE) this.answer(unit);
        else if (command === EOR) this.receive(Buffer.from(unit));
        [unit, done] = [[], at + 1];
      }
    }
    this.input = input.subarray(done);
  }

  private answer([option, subject, verb, ...rest]: number[]): void {
    if (option !== TN3270E) return;
    if (subject === DEVICE_TYPE && verb === REQUEST) {
      const cut = rest.findIndex((byte) => byte === CONNECT || byte === ASSOCIATE);
      this.deviceType = Buffer.from(cut < 0 ? rest : rest.slice(0, cut)).toString();
      this.lu = rest[cut] === CONNECT ? Buffer.from(rest.slice(cut + 1)).toString() : 'PRINTER1';
      this.subnegotiate(DEVICE_TYPE, IS, ...Buffer.from(this.deviceType), CONNECT, ...Buffer.from(this.lu));
    } else if (subject === FUNCTIONS) {
      const offered = [Functions.dataStreamControl, Functions.responses, Functions.scsControlCodes];
      this.functions = rest.filter((each) => offered.includes(each));
      this.isNegotiated = this.functions.length === rest.length;
      if (verb === REQUEST) this.subnegotiate(FUNCTIONS, this.isNegotiated ? IS : REQUEST, ...this.functions);
    }
  }

  private receive(record: Buffer): void {
    const [type = 0, , flag = 0, high = 0, low = 0] = record;
    this.received.push({ type, flag, sequence: (high << 8) | low, data: record.subarray(HEADER_LENGTH) });
  }
}

export class TestHost {
  private readonly connections: HostConnection[] = [];
  private accepted = 0;

  private constructor(private readonly server: Server) {
    server.setMaxListeners(0).on('connection', (socket) => this.connections.push(new HostConnection(socket)));
  }

  static async start(): Promise<TestHost> {
    const server = createServer().listen(0, '127.0.0.1');
    await once(server, 'listening');
    return new TestHost(server);
  }

  get port(): number {
    return (this.server.address() as AddressInfo).port;
  }

  /** The next printer to connect, once it has negotiated. */
  async accept(): Promise<HostConnection> {
    const index = this.accepted++;
    while (this.connections.length <= index) await once(this.server, 'connection');
    return (this.connections[index] as HostConnection).negotiated();
  }

  async close(): Promise<void> {
    for (const { socket } of this.connections) socket.destroy();
    await once(this.server.close(), 'close');
  }
}
