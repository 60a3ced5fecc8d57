import { once } from 'node:events';
import { connect, type Socket } from 'node:net';

type Reply = [kind: 1, id: number, error: { message: string } | null, result: unknown];

/** Firefox's own remote protocol: JSON messages over a socket, each led by its length and a colon. */
export class Marionette {
  readonly #socket: Socket;
  readonly #waiting = new Map<number, (reply: Reply) => void>();
  #received = Buffer.alloc(0);
  #lastId = 0;

  static async connect(port: number): Promise<Marionette> {
    const socket = connect({ port, host: '127.0.0.1', noDelay: true });
    // Firefox speaks first, with a greeting.
    await once(socket, 'readable');
    return new Marionette(socket);
  }

  private constructor(socket: Socket) {
    this.#socket = socket;
    socket.on('data', (bytes: Buffer) => this.#receive(bytes));
    // An error is followed by `close`.
    socket.on('error', () => undefined);
    socket.on('close', () => {
      for (const [id, answer] of this.#waiting) answer([1, id, { message: 'Firefox has gone' }, null]);
    });
  }

  async command(name: string, parameters: object = {}): Promise<unknown> {
    if (this.#socket.destroyed) throw new Error(`${name}: Firefox has gone`);
    const id = ++this.#lastId;
    const message = JSON.stringify([0, id, name, parameters]);
    this.#socket.write(`${Buffer.byteLength(message)}:${message}`);
    const [, , error, result] = await new Promise<Reply>((resolve) => this.#waiting.set(id, resolve));
    this.#waiting.delete(id);
    if (error) throw new Error(`${name}: ${error.message}`);
    return result;
  }

  #receive(bytes: Buffer): void {
    this.#received = Buffer.concat([this.#received, bytes]);
    for (let colon = this.#received.indexOf(':'); colon > 0; colon = this.#received.indexOf(':')) {
      const end = colon + 1 + Number(this.#received.toString('ascii', 0, colon));
      if (this.#received.length < end) return;
      const message: unknown = JSON.parse(this.#received.toString('utf8', colon + 1, end));
      this.#received = this.#received.subarray(end);
      if (Array.isArray(message)) this.#waiting.get(message[1])?.(message as Reply);
    }
  }
}
