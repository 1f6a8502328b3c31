// The settings of a network that a slider can move: DYNAP-SE's biases, and Spikey's weights and potentials.

import { find, make, quantity, rounded, write } from "./dom.js";

/** @import {Network} from "./types.js" */

/**
 * @typedef {object} Knob
 * @property {string} name
 * @property {string} group
 * @property {number} value
 * @property {number} [coarse] of a bias
 * @property {(first: number) => [number, number, number]} range the least, the most and the step, from the first value seen
 * @property {(value: number, coarse: number) => string} describe
 * @property {(value: number, coarse: number) => object} patch a merge patch of the network
 */

/** The data sheet's current at a fine value of 255, by coarse value. */
const FULL_SCALE_AMPS = [24e-6, 3.2e-6, 400e-9, 50e-9, 6.5e-9, 820e-12, 105e-12, 15e-12];

/**
 * @param {Network} network
 * @returns {Knob[]}
 */
function biasKnobs({ biases = {} }) {
  return Object.entries(biases).flatMap(([core, byName]) =>
    Object.entries(byName).map(([bias, [coarse, fine, ...level]]) => ({
      name: `${core} ${bias}`,
      group: `Core ${core}`,
      value: fine,
      coarse,
      range: () => [0, 255, 1],
      describe: (value, range) => `${value} · ${quantity((FULL_SCALE_AMPS[range] * value) / 255, "A")} nominal`,
      patch: (value, range) => ({ biases: { [core]: { [bias]: [range, value, ...level] } } }),
    })),
  );
}

/**
 * @param {Network} network
 * @returns {Knob[]}
 */
function weightKnobs({ projections = [] }) {
  return projections.map(({ from, to, weightNs }, index) => ({
    name: `${from} → ${to} weight${projections.findIndex((other) => other.from === from && other.to === to) < index ? ` (${index + 1})` : ""}`,
    group: "Weights",
    value: weightNs,
    range: (first) => [0, Math.max(1, Math.ceil(3 * first)), 0.1],
    describe: (value) => `${rounded(value)} nS`,
    patch: (value) => ({ projections: projections.map((each, i) => (i === index ? { ...each, weightNs: value } : each)) }),
  }));
}

/**
 * @param {Network} network
 * @returns {Knob[]}
 */
function potentialKnobs({ populations = {} }) {
  return Object.entries(populations).flatMap(([population, { parameters = {} }]) =>
    Object.entries(parameters)
      .filter(([key, value]) => key.endsWith("_mv") && typeof value === "number")
      .map(([key, value]) => ({
        name: `${population} ${key}`,
        group: "Potentials",
        value: Number(value),
        range: (first) => [first - 10, first + 10, 0.5],
        describe: (millivolts) => `${millivolts} mV`,
        patch: (millivolts) => ({ populations: { [population]: { parameters: { [key]: millivolts } } } }),
      })),
  );
}

export class KnobPanel {
  /** @type {Knob[]} */
  #knobs = [];
  /** @type {Map<string, Knob>} Each as it was when the page first saw it. */
  #originals = new Map();
  #root;
  #choice;
  #coarse;
  #slider;
  #preferred;
  #inHand = false;

  /**
   * @param {HTMLElement} root
   * @param {string | undefined} preferred the name of the one to offer first
   * @param {(patch: () => object | undefined) => void} apply calls the patch when its turn has come
   */
  constructor(root, preferred, apply) {
    this.#root = root;
    this.#preferred = preferred;
    this.#choice = find("knob", HTMLSelectElement, root);
    this.#coarse = find("coarse", HTMLSelectElement, root);
    this.#slider = find("slider", HTMLInputElement, root);
    this.#coarse.append(...FULL_SCALE_AMPS.map((amps, coarse) => new Option(`${coarse} · to ${quantity(amps, "A")}`, `${coarse}`)));

    const set = (/** @type {number} */ value, /** @type {number} */ coarse) => {
      const name = this.#choice.value;
      this.#inHand = false;
      apply(() => this.#named(name)?.patch(value, coarse));
    };
    this.#choice.onchange = () => this.#showChosen();
    this.#slider.oninput = () => {
      this.#inHand = true;
      this.#describe();
    };
    this.#slider.onchange = this.#coarse.onchange = () => set(this.#slider.valueAsNumber, Number(this.#coarse.value));
    find("restore", HTMLButtonElement, root).onclick = () => {
      const original = this.#originals.get(this.#choice.value);
      if (original) set(original.value, original.coarse ?? 0);
      this.#slider.focus();
    };
  }

  /** Makes later patches start from this network, and leaves the controls as they are. @param {Network} network */
  follow(network) {
    this.#knobs = [...biasKnobs(network), ...weightKnobs(network), ...potentialKnobs(network)];
    this.#knobs.forEach((knob) => this.#originals.set(knob.name, this.#originals.get(knob.name) ?? knob));
  }

  show() {
    const names = this.#knobs.map((knob) => knob.name);
    find("knob-form", HTMLElement, this.#root).hidden = names.length === 0;
    if (names.join() !== [...this.#choice.options].map((option) => option.value).join()) this.#listChoices();
    if (!this.#inHand) this.#showChosen();
  }

  #listChoices() {
    const chosen = this.#choice.value || this.#preferred;
    this.#choice.replaceChildren(
      ...[...new Set(this.#knobs.map((knob) => knob.group))].map((label) => {
        const members = this.#knobs.filter((knob) => knob.group === label);
        const options = members.map(({ name }) => new Option(name, name, false, name === chosen));
        return Object.assign(make("optgroup", "", ...options), { label });
      }),
    );
  }

  #showChosen() {
    const knob = this.#named(this.#choice.value);
    const original = this.#originals.get(this.#choice.value);
    if (!knob || !original) return;
    const isBias = knob.coarse !== undefined;
    const [least, most, step] = knob.range(original.value);
    Object.assign(this.#slider, { min: Math.min(least, knob.value), max: Math.max(most, knob.value), step, value: knob.value });
    this.#coarse.value = String(knob.coarse ?? 0);
    find("coarse-label", HTMLElement, this.#root).hidden = !isBias;
    find("restore", HTMLButtonElement, this.#root).disabled = knob.value === original.value && knob.coarse === original.coarse;
    write(find("knob-title", HTMLElement, this.#root), isBias ? "Bias" : "Parameter");
    write(find("slider-name", HTMLElement, this.#root), isBias ? "Fine" : "Value");
    this.#describe();
  }

  #describe() {
    const text = this.#named(this.#choice.value)?.describe(this.#slider.valueAsNumber, Number(this.#coarse.value)) ?? "";
    write(find("knob-value", HTMLElement, this.#root), text);
    this.#slider.setAttribute("aria-valuetext", text);
  }

  /** @param {string} name */
  #named(name) {
    return this.#knobs.find((knob) => knob.name === name);
  }
}
