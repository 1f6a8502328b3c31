import { get, Refusal } from "./api.js";
import { lanesOf } from "./lanes.js";
import { PAGE_EVENTS } from "./log.js";
import { tell } from "./status.js";
import { Stream } from "./stream.js";

/** @import {Mark} from "./scope.js" */
/** @import {LogEvent, State, System} from "./types.js" */

/** A little more than the longest view. */
const KEPT_US = 11_000_000;

/** The recent past of a system, kept up to date by one stream. After a reset or a change of ports it takes a new one. */
export class Feed {
  /** @type {Mark[]} */
  marks = [];
  /** Rises with everything that would change the picture. */
  version = 0;
  #path;
  #layout;
  #epochSeconds;
  #onEvent;

  /**
   * @param {string} path of the system
   * @param {System} system
   * @param {State} state
   * @param {(event: LogEvent) => void} onEvent
   */
  constructor(path, system, state, onEvent) {
    this.#path = path;
    this.#layout = layoutOf(system);
    this.#epochSeconds = state.epochSeconds;
    this.#onEvent = onEvent;
    this.nowUs = state.modelTimeUs;
    this.lanes = lanesOf(system);
    this.stream = new Stream(path, (message) => this.#receive(message));
  }

  /** Subscribes first and reads the history then, so that nothing falls between the two. @param {number} lastEventId */
  async start(lastEventId) {
    const names = (/** @type {boolean} */ ofSignals) =>
      this.lanes.filter((lane) => (lane.kind === "signal") === ofSignals).map((lane) => lane.name);
    const subscribe = (/** @type {number} */ after) =>
      this.stream.ask({ op: "subscribe", after, spikes: names(false), signals: names(true) });
    await subscribe(Math.max(0, lastEventId - PAGE_EVENTS)).catch((failure) => {
      if (!(failure instanceof Refusal && failure.firstId)) throw failure;
      return subscribe(failure.firstId - 1);
    });
    for (const lane of this.lanes) {
      const history = await this.#history(lane.kind === "signal" ? `signals?signal=${lane.name}` : `spikes?port=${lane.name}`);
      lane.prepend(history.samples ?? history.events);
      this.version++;
    }
  }

  /** @param {string} query */
  #history(query) {
    return get(`${this.#path}/${query}&fromUs=${Math.max(0, this.nowUs - KEPT_US)}`).catch((failure) => {
      if (!(failure instanceof Refusal && failure.status === 410)) throw failure;
      return get(`${this.#path}/${query}`);
    });
  }

  /**
   * Whether it still shows this system. A reset or a restart gives that a new epoch.
   * @param {System} system
   * @param {State} state
   */
  fits(system, state) {
    return !this.stream.isClosed && state.epochSeconds === this.#epochSeconds && layoutOf(system) === this.#layout;
  }

  /** @param {number} timeUs */
  reach(timeUs) {
    if (timeUs <= this.nowUs) return;
    this.nowUs = timeUs;
    this.lanes.forEach((lane) => lane.forget(timeUs - KEPT_US));
    this.marks = this.marks.filter((mark) => mark.timeUs >= timeUs - KEPT_US);
  }

  /** @param {any} message */
  #receive(message) {
    this.version++;
    if (message.op === "error") {
      tell(`The server reports: ${message.problem.detail}.`);
    } else if (message.op) {
      const ofSignal = message.op === "samples";
      const lane = this.lanes.find(({ kind, name }) => (kind === "signal") === ofSignal && name === (message.signal ?? message.port));
      lane?.append(message.samples ?? message.events);
      this.reach(message.toUs);
    } else {
      this.#mark(message);
      this.#onEvent(message);
    }
  }

  /** @param {LogEvent} event */
  #mark({ type, subject, time, data }) {
    // Model times from before the last reset belong to another axis.
    if (Date.parse(time) < Math.floor(1000 * this.#epochSeconds)) return;
    if (type === "nsp.detection") {
      this.marks.push({ timeUs: data.eventTimeUs ?? data.modelTimeUs, label: data.label ?? subject, isDetection: true });
    } else if (type === "nsp.configured" && data.modelTimeUs > 0) {
      this.marks.push({ timeUs: data.modelTimeUs, label: `revision ${data.revision}`, isDetection: false });
    }
  }
}

/** @param {System} system */
function layoutOf(system) {
  return JSON.stringify([system.ports, system.signals]);
}
