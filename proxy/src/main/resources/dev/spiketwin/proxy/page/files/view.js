import { get, Refusal, request } from "./api.js";
import { find, make, write } from "./dom.js";
import { Feed } from "./feed.js";
import { showFigures } from "./figures.js";
import { KnobPanel } from "./knobs.js";
import { EventLog } from "./log.js";
import { Player } from "./player.js";
import { Scope } from "./scope.js";
import { attempt, explain } from "./status.js";

/** @import {Example, State, System} from "./types.js" */

const TICK_MS = 33;

/** The picture closes this share of its distance to the newest data at each tick, and so scrolls smoothly. */
const EASING = matchMedia("(prefers-reduced-motion: reduce)").matches ? 1 : 0.3;

/** One system on the page: its live picture, its controls and its log. */
export class SystemView {
  root = make("div", "", find("system-template", HTMLTemplateElement).content.cloneNode(true));
  /** @type {System | undefined} */
  #system;
  /** @type {Feed | undefined} */
  #feed;
  #player = new Player();
  #path;
  #log;
  #knobs;
  #scope;
  #timer;
  /** Refreshes and changes take turns, so that an old answer never replaces a newer one. */
  #turns = Promise.resolve();
  #waitingChanges = 0;
  #shownUs = 0;
  #drawn = "";
  #closed = false;

  /**
   * @param {string} id
   * @param {{name: string} & Example} [example] that it was made from. Only such a system is played into.
   */
  constructor(id, example) {
    this.id = id;
    this.#path = `/systems/${encodeURIComponent(id)}`;
    this.#log = new EventLog(this.root, this.#path, () => this.#system);
    this.#scope = new Scope(this.#part("scope", HTMLCanvasElement), 1);
    this.#knobs = new KnobPanel(this.root, example?.knob, (patch) =>
      this.#change("change the setting", () => request("PATCH", `${this.#path}/config`, { network: patch() ?? {} }, this.#system?.revision)),
    );
    write(this.#part("title", HTMLElement), example?.title ?? id);
    this.#part("idle", HTMLElement).hidden = Boolean(example);
    if (example) this.#offerInputs(example);
    this.#offerChanges();
    this.#timer = setInterval(() => this.#tick(), TICK_MS);
  }

  /** Reads the state, and whatever else has changed. Throws if the server refuses or does not answer. */
  refresh() {
    return this.#inTurn(() => this.#read());
  }

  /** @param {boolean} playing */
  play(playing) {
    this.#player.playing = playing;
    write(this.#part("play", HTMLElement), playing ? "Pause" : "Play");
  }

  /** The next refresh opens a new stream, as it must for a new token. */
  disconnect() {
    this.#feed?.stream.close();
    this.#feed = undefined;
  }

  close() {
    this.#closed = true;
    clearInterval(this.#timer);
    this.disconnect();
    this.root.remove();
  }

  /** @param {{name: string} & Example} example */
  #offerInputs(example) {
    const input = this.#part("input", HTMLSelectElement);
    input.append(...Object.entries(example.inputs).map(([name, title]) => new Option(title, name)));
    const load = async () => {
      const name = input.value;
      const loop = await get(`/examples/${example.name}/inputs/${name}`);
      if (name === input.value) this.#player.load(loop);
    };
    input.onchange = () => attempt("load the input", load);
    load().catch((failure) => explain("load the input", failure));
    this.#part("play", HTMLElement).onclick = () => this.play(!this.#player.playing);
    this.#part("window", HTMLSelectElement).value = String(example.windowUs);
    write(this.#part("hint", HTMLElement), example.hint);
    ["play", "input-label", "hint"].forEach((id) => (this.#part(id, HTMLElement).hidden = false));
  }

  #offerChanges() {
    const seed = this.#part("seed", HTMLInputElement);
    const applySeed = (/** @type {number} */ chipSeed) =>
      this.#change("change the chip seed", () => request("PATCH", this.#path, { chipSeed }));
    this.#part("seed-form", HTMLFormElement).onsubmit = (event) => {
      event.preventDefault();
      applySeed(seed.valueAsNumber);
    };
    this.#part("next-seed", HTMLElement).onclick = () => {
      seed.valueAsNumber = Math.floor(seed.valueAsNumber || 0) + 1;
      applySeed(seed.valueAsNumber);
    };
    askTwice(this.#part("reset", HTMLElement), "Return to time 0?", () =>
      this.#change("reset the system", () => request("POST", `${this.#path}/reset`, {})),
    );
    askTwice(this.#part("delete", HTMLElement), "Delete with its log?", () =>
      attempt("delete the system", () =>
        this.#inTurn(async () => {
          await request("DELETE", this.#path);
          this.close();
          location.hash = "";
        }),
      ),
    );
  }

  /**
   * The controls show the server's values again only after the last of several quick changes.
   * @param {string} action
   * @param {() => Promise<unknown>} send
   */
  #change(action, send) {
    this.#waitingChanges++;
    return attempt(action, () =>
      this.#inTurn(async () => {
        try {
          await send();
        } finally {
          this.#waitingChanges--;
          this.#system = undefined;
          await this.#read();
        }
      }),
    );
  }

  /** @param {() => Promise<void>} task */
  #inTurn(task) {
    const turn = this.#turns.then(() => (this.#closed ? undefined : task()));
    this.#turns = turn.catch(() => {});
    return turn;
  }

  async #read() {
    /** @type {State} */
    const state = await get(`${this.#path}/state`);
    const known = this.#system;
    const system = known?.revision === state.revision && !this.#feed?.stream.isClosed ? known : await this.#readStructure();
    if (this.#closed) return;
    showFigures(this.root, system, state);
    if (this.#feed?.fits(system, state)) this.#feed.reach(state.modelTimeUs);
    else await this.#connect(system, state);
  }

  async #readStructure() {
    /** @type {System} */
    const system = await get(this.#path);
    this.#knobs.follow((await get(`${this.#path}/config`)).network ?? {});
    this.#system = system;
    if (this.#waitingChanges === 0) {
      this.#knobs.show();
      this.#part("seed", HTMLInputElement).value = String(system.chipSeed);
    }
    return system;
  }

  /**
   * @param {System} system
   * @param {State} state
   */
  async #connect(system, state) {
    this.disconnect();
    if (state.lastEventId < this.#log.lastId) this.#log.clear();
    const feed = new Feed(this.#path, system, state, (event) => this.#log.add(event));
    this.#feed = feed;
    this.#shownUs = feed.nowUs;
    this.#drawn = "";
    const names = feed.lanes.map((lane) => lane.name).join(", ");
    this.#part("scope", HTMLElement).setAttribute("aria-label", `Live plot of ${names || "no ports"}. The event log lists the detections.`);
    await feed.start(state.lastEventId).catch((failure) => {
      this.disconnect();
      throw failure;
    });
  }

  #tick() {
    const feed = this.#feed;
    if (!feed) return;
    this.#player.step(feed.stream).catch((failure) => {
      // After a lost connection it plays on.
      if (failure instanceof Refusal && [0, 404].includes(failure.status)) return;
      this.play(false);
      explain("play the input", failure);
    });
    const windowUs = Number(this.#part("window", HTMLSelectElement).value);
    const behindUs = feed.nowUs - this.#shownUs;
    this.#shownUs = behindUs < 1000 || behindUs > windowUs ? feed.nowUs : this.#shownUs + EASING * behindUs;
    const picture = [this.#shownUs, feed.version, windowUs, this.root.clientWidth, devicePixelRatio].join();
    if (picture !== this.#drawn && !document.hidden) {
      this.#drawn = picture;
      const toUs = Math.max(windowUs, this.#shownUs);
      this.#scope.draw(feed.lanes, feed.marks, toUs - windowUs, toUs);
    }
  }

  /**
   * @template {HTMLElement} T
   * @param {string} id
   * @param {new () => T} type
   */
  #part(id, type) {
    return find(id, type, this.root);
  }
}

/**
 * Makes a button act only at a second press.
 * @param {HTMLElement} button
 * @param {string} question
 * @param {() => void} act
 */
function askTwice(button, question, act) {
  const label = button.textContent ?? "";
  const arm = (/** @type {boolean} */ armed) => {
    button.classList.toggle("armed", armed);
    write(button, armed ? question : label);
  };
  button.onblur = () => arm(false);
  button.onclick = () => {
    const confirmed = button.classList.contains("armed");
    arm(!confirmed);
    if (confirmed) act();
    else button.focus();
  };
}
