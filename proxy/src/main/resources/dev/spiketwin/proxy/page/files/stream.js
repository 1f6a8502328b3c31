import { Refusal, socketAddress } from "./api.js";

/** One WebSocket to a system, on which each request gets its answer. It is not reopened. */
export class Stream {
  /** @type {Map<number, {resolve: (answer: any) => void, reject: (refusal: Refusal) => void}>} */
  #waiting = new Map();
  #lastReference = 0;
  #socket;
  #opened;

  /**
   * @param {string} path of the system
   * @param {(message: any) => void} receive gets what is no answer: events, spikes, samples and errors
   */
  constructor(path, receive) {
    this.#socket = new WebSocket(socketAddress(`${path}/stream`));
    this.#opened = new Promise((resolve) => {
      this.#socket.onopen = resolve;
      this.#socket.onclose = (closing) => {
        resolve(closing);
        this.#waiting.forEach((request) => request.reject(lost()));
        this.#waiting.clear();
      };
    });
    this.#socket.onmessage = ({ data }) => {
      const message = JSON.parse(data);
      const request = this.#waiting.get(message.ref);
      this.#waiting.delete(message.ref);
      if (!request) receive(message);
      else if (message.op === "error") request.reject(new Refusal(message.problem));
      else request.resolve(message);
    };
  }

  get isClosed() {
    return this.#socket.readyState > WebSocket.OPEN;
  }

  /**
   * @param {object} message
   * @returns {Promise<any>}
   */
  async ask(message) {
    await this.#opened;
    if (this.isClosed) throw lost();
    const ref = ++this.#lastReference;
    this.#socket.send(JSON.stringify({ ...message, ref }));
    return new Promise((resolve, reject) => this.#waiting.set(ref, { resolve, reject }));
  }

  close() {
    this.#socket.onmessage = null;
    this.#opened.then(() => this.#socket.close());
  }
}

function lost() {
  return new Refusal({ status: 0, detail: "the stream was closed" });
}
