/** @import {Pair, System} from "./types.js" */

/** The spikes of one port or the samples of one signal, in order of time. */
export class Lane {
  /** @type {Pair[]} */
  pairs = [];

  /**
   * @param {"signal" | "in" | "out"} kind
   * @param {string} name
   * @param {number} rows of a port
   * @param {string} unit of a signal
   */
  constructor(kind, name, rows, unit) {
    this.kind = kind;
    this.name = name;
    this.rows = rows;
    this.unit = unit;
  }

  /** @param {Pair[]} later */
  append(later) {
    for (const pair of later) this.pairs.push(pair);
  }

  /** Takes from a history what came before the stream began. @param {Pair[]} history */
  prepend(history) {
    const firstUs = this.pairs[0]?.[0] ?? Infinity;
    this.pairs = history.filter(([timeUs]) => timeUs < firstUs).concat(this.pairs);
  }

  /** @param {number} beforeUs */
  forget(beforeUs) {
    this.pairs.splice(0, this.#indexAt(beforeUs));
  }

  /**
   * @param {number} fromUs
   * @param {number} toUs
   */
  between(fromUs, toUs) {
    return this.pairs.slice(this.#indexAt(fromUs), this.#indexAt(toUs));
  }

  /** @param {number} timeUs */
  #indexAt(timeUs) {
    let [low, high] = [0, this.pairs.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.pairs[middle][0] < timeUs) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** Empty lanes in the order of the flow: signals, input ports, output ports. @param {System} system */
export function lanesOf(system) {
  const portsOf = (/** @type {"in" | "out"} */ kind) =>
    Object.entries(system.ports)
      .filter(([, port]) => port.direction === kind)
      .map(([name, port]) => new Lane(kind, name, port.size, ""));
  const signals = Object.entries(system.signals).map(([name, signal]) => new Lane("signal", name, 0, signal.unit));
  return [...signals, ...portsOf("in"), ...portsOf("out")];
}
