// Offers the examples and the server's systems, and shows the one that the address names after its "#".

import { get, Refusal, request, token } from "./api.js";
import { find, make, write } from "./dom.js";
import { askForToken, attempt, explain, onNewToken, showConnection, tell } from "./status.js";
import { SystemView } from "./view.js";

/** @import {Example, System} from "./types.js" */

const REFRESH_MS = 500;
const RETRY_MS = 1500;
const LIST_MS = 3000;

/** @type {Record<string, Example> | undefined} */
let examples;
/** @type {SystemView | undefined} */
let view;
/** @type {string[]} */
let systemIds = [];
let listedAtMs = -Infinity;
/** The example that this page has just made, and so plays without being asked. */
let startedId = "";
let wake = () => {};

/** @param {Record<string, Example>} catalogue */
function offerExamples(catalogue) {
  const cards = Object.entries(catalogue).map(([name, example]) => {
    const action = make("span", "action", "Start");
    const card = make("button", "card", make("strong", "", example.title), action, make("span", "summary", example.summary));
    card.id = `start-${name}`;
    card.onclick = async () => {
      if (card.ariaBusy === "true") return;
      card.ariaBusy = "true";
      write(action, "Preparing…");
      await attempt("start the example", async () => {
        startedId = (await request("POST", `/examples/${name}`, {})).id;
        location.hash = startedId;
      });
      card.ariaBusy = "false";
      write(action, "Start");
    };
    return card;
  });
  find("examples", HTMLElement).replaceChildren(...cards);
}

async function listSystems() {
  /** @type {{systems: System[]}} */
  const { systems } = await get("/systems");
  listedAtMs = performance.now();
  const ids = systems.map((system) => system.id);
  if (ids.join() === systemIds.join()) return;
  systemIds = ids;
  const links = ids.map((id) => Object.assign(make("a", "", id), { href: `#${id}` }));
  find("systems", HTMLElement).replaceChildren(...(ids.length ? ["On this server:", ...links] : []));
}

function showChosenSystem() {
  const id = location.hash.slice(1);
  for (const link of find("systems", HTMLElement).querySelectorAll("a")) link.ariaCurrent = link.text === id ? "page" : null;
  const exists = systemIds.includes(id);
  if (view?.id === id && exists) return;
  view?.close();
  view = undefined;
  const empty = find("empty", HTMLElement);
  empty.hidden = exists;
  write(empty, `${id ? `There is no system “${id}” on this server. ` : ""}Start an example above, or choose a system, to watch it here.`);
  document.title = exists ? `${id} · Spiketwin` : "Spiketwin";
  if (!exists) return;

  const [, name = ""] = /^example-([a-z]+)-\d+$/.exec(id) ?? [];
  view = new SystemView(id, examples && Object.hasOwn(examples, name) ? { name, ...examples[name] } : undefined);
  find("view", HTMLElement).replaceChildren(view.root);
  view.play(id === startedId);
  startedId = "";
  find("title", HTMLElement).focus();
}

async function refresh() {
  if (!examples) {
    examples = /** @type {Record<string, Example>} */ ((await get("/examples")).examples);
    offerExamples(examples);
  }
  if (performance.now() - listedAtMs > LIST_MS || location.hash.slice(1) !== (view?.id ?? "")) await listSystems();
  find("content", HTMLElement).hidden = false;
  showChosenSystem();
  await view?.refresh();
}

/** Says how long to wait before the next try. @param {unknown} failure */
function recoverFrom(failure) {
  listedAtMs = -Infinity;
  const status = failure instanceof Refusal ? failure.status : NaN;
  if (status === 401) {
    showConnection("Token needed");
    askForToken(token() ? "The server does not know that token. Enter another:" : "This server needs a token:");
    return Infinity;
  }
  if (status === 0) showConnection("Connection lost");
  // A system that was deleted is found missing in the next list.
  else if (status !== 404) explain("read from the server", failure);
  return RETRY_MS;
}

addEventListener("hashchange", () => {
  tell("");
  listedAtMs = -Infinity;
  wake();
});
onNewToken(() => {
  view?.disconnect();
  wake();
});

for (;;) {
  const woken = new Promise((resolve) => (wake = () => resolve(null)));
  const pauseMs = await refresh().then(() => {
    showConnection("Connected");
    return REFRESH_MS;
  }, recoverFrom);
  if (pauseMs < Infinity) setTimeout(wake, pauseMs);
  await woken;
}
