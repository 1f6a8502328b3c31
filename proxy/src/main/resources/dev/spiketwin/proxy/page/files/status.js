// What the page says about its connection, refusals and tokens.

import { Refusal, token, useToken } from "./api.js";
import { find, write } from "./dom.js";

const connection = find("connection", HTMLElement);
const trouble = find("trouble", HTMLElement);
const troubleText = find("trouble-text", HTMLElement);
const tokenForm = find("token-form", HTMLFormElement);
const tokenInput = find("token", HTMLInputElement);

find("dismiss", HTMLButtonElement).onclick = () => tell("");

/** @param {"Connected" | "Connection lost" | "Token needed"} state */
export function showConnection(state) {
  const lost = state === "Connection lost";
  write(connection, state);
  connection.className = `pill ${state === "Connected" ? "good" : "bad"}`;
  find("offline", HTMLElement).hidden = !lost;
  document.body.classList.toggle("offline", lost);
}

/** Shows a message until it is dismissed or replaced; an empty one removes it. @param {string} message */
export function tell(message) {
  trouble.hidden = !message;
  write(troubleText, message);
}

/** @param {string} reason */
export function askForToken(reason) {
  write(find("token-reason", HTMLElement), reason);
  tokenForm.hidden = false;
  tokenInput.focus();
}

/** @param {() => void} listener */
export function onNewToken(listener) {
  tokenForm.onsubmit = (event) => {
    event.preventDefault();
    useToken(tokenInput.value);
    tokenInput.value = "";
    tokenForm.hidden = true;
    tell("");
    listener();
  };
}

/**
 * Says why something failed. Anything but a refusal is a fault of the page, and is thrown on.
 * @param {string} action such as "change the bias"
 * @param {unknown} failure
 */
export function explain(action, failure) {
  if (!(failure instanceof Refusal)) throw failure;
  tell(`Could not ${action}: ${failure.message}.`);
  if (failure.status === 403 && token()) askForToken("Changes need a token that may write.");
}

/**
 * Does what the user asked for, and says why if it fails.
 * @param {string} action
 * @param {() => Promise<unknown>} work
 */
export async function attempt(action, work) {
  tell("");
  await work().catch((failure) => explain(action, failure));
}
