// The event log, newest first, and the snapshot that is opened from it.

import { get, Refusal } from "./api.js";
import { find, make, rounded, write } from "./dom.js";
import { Lane } from "./lanes.js";
import { Scope } from "./scope.js";
import { attempt } from "./status.js";

/** @import {LogEvent, Snapshot, System} from "./types.js" */

export const PAGE_EVENTS = 100;

export class EventLog {
  #root;
  #path;
  #system;
  #rows;
  #older;
  #scope;
  #mostRows = 2 * PAGE_EVENTS;
  /** The oldest id that the server is not known to have dropped. */
  #firstKeptId = 1;
  #redraw = () => {};
  lastId = 0;

  /**
   * @param {HTMLElement} root
   * @param {string} path of the system
   * @param {() => System | undefined} system as it is now
   */
  constructor(root, path, system) {
    this.#root = root;
    this.#path = path;
    this.#system = system;
    this.#rows = find("events", HTMLTableSectionElement, root);
    this.#older = find("older", HTMLButtonElement, root);
    this.#older.onclick = () => attempt("read older events", () => this.#loadOlder());
    const canvas = find("snapshot", HTMLCanvasElement, root);
    this.#scope = new Scope(canvas, 0.7);
    new ResizeObserver(() => requestAnimationFrame(() => this.#redraw())).observe(canvas);
  }

  /** Ignores one that it has. After a gap it starts anew, so that the rows never hide one. @param {LogEvent} event */
  add(event) {
    const id = Number(event.id);
    if (id <= this.lastId) return;
    if (id > this.lastId + 1) this.#rows.replaceChildren();
    this.lastId = id;
    this.#rows.prepend(this.#row(event));
    while (this.#rows.rows.length > this.#mostRows) this.#rows.deleteRow(-1);
    this.#offerOlder();
  }

  clear() {
    this.lastId = 0;
    this.#rows.replaceChildren();
  }

  get #oldestId() {
    return this.lastId - this.#rows.rows.length + 1;
  }

  #offerOlder() {
    this.#older.hidden = this.#oldestId <= this.#firstKeptId;
  }

  /** @returns {Promise<void>} */
  async #loadOlder() {
    this.#mostRows = this.#rows.rows.length + 2 * PAGE_EVENTS;
    const after = Math.max(this.#firstKeptId, this.#oldestId - PAGE_EVENTS) - 1;
    try {
      /** @type {{events: LogEvent[]}} */
      const { events } = await get(`${this.#path}/events?after=${after}&limit=${PAGE_EVENTS}`);
      for (const event of events.reverse()) {
        if (Number(event.id) === this.#oldestId - 1) this.#rows.append(this.#row(event));
      }
    } catch (failure) {
      if (!(failure instanceof Refusal && failure.firstId)) throw failure;
      this.#firstKeptId = failure.firstId;
      if (failure.firstId < this.#oldestId) await this.#loadOlder();
    }
    this.#offerOlder();
  }

  /** @param {LogEvent} event */
  #row({ id, type, subject, time, data }) {
    const kind = type.replace("nsp.", "");
    const detail = make("td", "", make("span", "", detailOf(kind, data)));
    const row = make(
      "tr",
      "",
      make("td", "number", id),
      make("td", "number", (data.modelTimeUs / 1e6).toFixed(2)),
      make("td", "", make("span", kind === "detection" ? "bad" : "", kind), kind === "configured" ? "" : ` ${subject}`),
      detail,
    );
    row.title = time;
    const number = data.snapshot;
    if (number) {
      const open = make("button", "", `snapshot ${number}`);
      open.onclick = () => attempt("open the snapshot", () => this.#open(number, row));
      detail.append(" ", open);
    }
    return row;
  }

  /**
   * @param {number} number
   * @param {HTMLElement} row
   */
  async #open(number, row) {
    /** @type {Snapshot} */
    const snapshot = await get(`${this.#path}/snapshots/${number}`);
    const lanes = lanesOfSnapshot(snapshot, this.#system());
    const marks = [{ timeUs: snapshot.eventTimeUs, label: snapshot.readout, isDetection: true }];
    const counts = Object.entries(snapshot.spikes).map(([port, spikes]) => `${spikes.length} at ${port}`);
    const text =
      `Read-out ${snapshot.readout} at ${(snapshot.eventTimeUs / 1e6).toFixed(2)} s, revision ${snapshot.revision}. ` +
      `Spikes: ${counts.join(", ") || "none"}.${snapshot.complete ? "" : " Open it again in a moment for what followed."}`;
    const canvas = find("snapshot", HTMLCanvasElement, this.#root);
    canvas.hidden = false;
    canvas.setAttribute("aria-label", `Snapshot ${number}`);
    write(find("snapshot-title", HTMLElement, this.#root), `Snapshot ${number}`);
    write(find("snapshot-text", HTMLElement, this.#root), text);
    [...this.#rows.rows].forEach((each) => each.classList.toggle("open", each === row));
    this.#redraw = () => this.#scope.draw(lanes, marks, snapshot.fromUs, snapshot.toUs);
    this.#redraw();
    find("snapshot-section", HTMLElement, this.#root).scrollIntoView({ block: "nearest" });
  }
}

/** A read-out's value in a few characters. @param {unknown} value */
export function briefly(value) {
  const text = typeof value === "number" && !Number.isInteger(value) ? rounded(value) : JSON.stringify(value);
  return text.length > 24 ? `${text.slice(0, 23)}…` : text;
}

/**
 * @param {string} kind
 * @param {LogEvent["data"]} data
 */
function detailOf(kind, data) {
  if (kind !== "detection") return data.cause ?? `revision ${data.revision}`;
  const parts = [briefly(data.value), data.unit ?? ""];
  const value = (["count", "score"].includes(parts[1]) ? parts.reverse() : parts).join(" ");
  return data.label ? `${data.label}, ${value}` : value;
}

/**
 * A snapshot may be older than the ports as they are now, so its own spikes have a say in a lane's size.
 * @param {Snapshot} snapshot
 * @param {System | undefined} system
 */
function lanesOfSnapshot(snapshot, system) {
  const signals = Object.entries(snapshot.signals).map(([name, pairs]) =>
    Object.assign(new Lane("signal", name, 0, system?.signals[name]?.unit ?? ""), { pairs }),
  );
  const ports = Object.entries(snapshot.spikes).map(([name, pairs]) => {
    const port = system?.ports[name];
    const rows = pairs.reduce((most, [, address]) => Math.max(most, 1 + (address ?? 0)), port?.size ?? 1);
    return Object.assign(new Lane(port?.direction === "in" ? "in" : "out", name, rows, ""), { pairs });
  });
  return [...signals, ...ports.sort((a, b) => a.kind.localeCompare(b.kind))];
}
