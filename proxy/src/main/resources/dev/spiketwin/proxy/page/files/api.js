// Requests to the service. Addresses are relative, so that the page also works under a reverse proxy's path.

const TOKEN_KEY = "spiketwin-token";
const READ_PATIENCE_MS = 30_000;

/** The server's own words for why it refused. The status is 0 if it did not answer. */
export class Refusal extends Error {
  /** @param {{status: number, detail: string, firstId?: number}} problem */
  constructor(problem) {
    super(problem.detail);
    this.status = problem.status;
    this.firstId = problem.firstId;
  }
}

/** The token lasts as long as the tab. */
export function token() {
  return sessionStorage.getItem(TOKEN_KEY) ?? "";
}

/** @param {string} text */
export function useToken(text) {
  sessionStorage.setItem(TOKEN_KEY, text.trim());
}

/**
 * @param {string} method
 * @param {string} path under api/v1
 * @param {object} [body]
 * @param {number} [revision] that must still hold
 * @returns {Promise<any>}
 */
export async function request(method, path, body, revision) {
  const headers = new Headers();
  if (token()) headers.set("Authorization", `Bearer ${token()}`);
  if (body) headers.set("Content-Type", "application/json");
  if (revision) headers.set("If-Match", `"${revision}"`);
  const signal = method === "GET" ? AbortSignal.timeout(READ_PATIENCE_MS) : null;
  let response;
  let answer;
  try {
    response = await fetch(`api/v1${path}`, { method, headers, signal, body: body && JSON.stringify(body) });
    answer = response.status === 204 ? null : await response.json();
  } catch {
    // What is not JSON comes from a gateway in front of the server.
    throw new Refusal({ status: 0, detail: "the server does not answer" });
  }
  if (!response.ok) throw new Refusal({ detail: response.statusText, ...answer, status: response.status });
  return answer;
}

/** @param {string} path */
export function get(path) {
  return request("GET", path);
}

/** A browser cannot give a WebSocket a header, so the token goes in the address. @param {string} path */
export function socketAddress(path) {
  const address = new URL(`api/v1${path}`, location.href);
  address.protocol = address.protocol.replace("http", "ws");
  if (token()) address.searchParams.set("access_token", token());
  return address;
}
