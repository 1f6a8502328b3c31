/** @import {Loop} from "./types.js" */
/** @import {Stream} from "./stream.js" */

/** A whole number of samples at every example's rate, and of steps on every chip. */
const GRAIN_US = 40_000;
const MOST_AT_ONCE_US = 400_000;

/**
 * Plays a loop of input into a system at the pace of the wall clock. It waits for each answer, so a slow server slows it down
 * and builds up no queue.
 */
export class Player {
  /** @type {Loop | null} */
  #loop = null;
  #positionUs = 0;
  #sentUntilMs = 0;
  #busy = false;
  playing = false;

  /** @param {Loop} loop */
  load(loop) {
    this.#loop = loop;
    this.#positionUs = 0;
  }

  /** Sends what has become due. @param {Stream} stream */
  async step(stream) {
    const loop = this.#loop;
    const nowMs = performance.now();
    if (!this.playing || !loop) this.#sentUntilMs = nowMs;
    this.#sentUntilMs = Math.max(this.#sentUntilMs, nowMs - MOST_AT_ONCE_US / 1000);
    const dueUs = GRAIN_US * Math.floor((1000 * (nowMs - this.#sentUntilMs)) / GRAIN_US);
    if (this.#busy || !loop || dueUs === 0) return;

    const fromUs = this.#positionUs;
    const toUs = Math.min(loop.durationUs, fromUs + dueUs);
    this.#positionUs = toUs % loop.durationUs;
    this.#sentUntilMs += (toUs - fromUs) / 1000;
    this.#busy = true;
    try {
      await send(stream, loop, fromUs, toUs);
    } finally {
      this.#busy = false;
    }
  }
}

/**
 * @param {Stream} stream
 * @param {Loop} loop
 * @param {number} fromUs
 * @param {number} toUs
 */
async function send(stream, { samples, events = [], port, durationUs }, fromUs, toUs) {
  if (samples) {
    const [first, end] = [fromUs, toUs].map((timeUs) => Math.round((samples.length * timeUs) / durationUs));
    await stream.ask({ op: "signals", samples: samples.slice(first, end), advance: true });
    return;
  }
  const due = events.filter(([timeUs]) => timeUs >= fromUs && timeUs < toUs);
  await Promise.all([
    stream.ask({ op: "spikes", port, relative: true, events: due.map(([timeUs, address]) => [timeUs - fromUs, address]) }),
    stream.ask({ op: "advance", byUs: toUs - fromUs }),
  ]);
}
