// The heading and the key figures of a system.

import { find, make, quantity, write } from "./dom.js";
import { briefly } from "./log.js";

/** @import {State, System} from "./types.js" */

/**
 * @param {HTMLElement} root
 * @param {System} system
 * @param {State} state
 */
export function showFigures(root, system, state) {
  const part = (/** @type {string} */ id) => find(id, HTMLElement, root);
  const chip = system.chip === "none" ? "no chip" : system.chip;
  const device = system.backend === "detector" ? `detector on ${chip}` : chip;
  write(part("facts"), [system.id, device, `chip seed ${system.chipSeed}`, `${system.clock} clock`, `revision ${system.revision}`].join(" · "));
  const notes = [state.trouble ?? [], system.notes].flat().map((note) => `${note[0].toUpperCase()}${note.slice(1).replace(/\.$/, "")}.`);
  part("notes").hidden = notes.length === 0;
  write(part("notes"), notes.join(" "));

  const seconds = state.modelTimeUs / 1e6;
  write(part("model-time"), `${seconds.toFixed(1)} s`);
  write(part("spike-count"), state.counters.spikesSimulated.toLocaleString("en"));
  write(part("power"), state.modelledEnergyJoules > 0 && seconds > 0 ? quantity(state.modelledEnergyJoules / seconds, "W") : "–");

  root.querySelectorAll(".readout").forEach((tile) => tile.remove());
  for (const [name, { value, softState }] of Object.entries(state.readouts)) {
    const text = softState ? "Detected" : value === null ? "–" : briefly(value);
    const tile = make("div", `readout${softState ? " raised" : ""}`, make("span", "label", `Read-out ${name}`), make("strong", "", text));
    root.querySelector(".key-figures")?.append(tile);
  }
}
