// Makes the calls to the service.

import { state, update } from "./state.js";

const RETRY_MS = [300, 1000]; // a step names its request, so repeating it is harmless

// The token comes in the address's fragment, which is never sent, and is kept for this tab alone.
const fragment = location.hash.match(/^#token=(.+)/);
if (fragment) {
  // URLSearchParams puts up with a stray %, but takes + for a space. A header cannot hold every letter.
  sessionStorage.token = encodeURI(new URLSearchParams(`token=${fragment[1].replaceAll("+", "%2B")}`).get("token"));
  history.replaceState(null, "", location.pathname);
}
addEventListener("hashchange", () => location.reload());

export const randomId = () => crypto.getRandomValues(new Uint32Array(3)).join("-");

function requestWith(body) {
  const headers = { "Content-Type": "application/json" };
  if (sessionStorage.token) headers.Authorization = `Bearer ${sessionStorage.token}`;
  return body ? { method: "POST", headers, body: JSON.stringify(body) } : { headers };
}

// Sends a request that outlives the page.
export function callOnClosing(route, body) {
  fetch(`api/${route}`, { ...requestWith(body), keepalive: true }).catch(() => {});
}

export async function call(route, body, read = (reply) => reply.json()) {
  const request = requestWith(body);
  for (const pause of [0, ...RETRY_MS]) {
    if (pause) await new Promise((resolve) => setTimeout(resolve, pause));
    const reply = await fetch(`api/${route}`, request).catch(() => null);
    if (reply && !reply.ok) throw await refusal(reply);
    const content = reply && (await read(reply).catch(() => undefined));
    if (reply && content !== undefined) return content;
  }
  throw new Error("The service does not answer. Try again when it is back; nothing will be done twice.");
}

async function refusal(reply) {
  const { detail = reply.statusText } = await reply.json().catch(() => ({}));
  const fault = sessionStorage.token ? "The token is wrong" : "This service needs a token";
  const advice = `${fault}. Add #token= and the token that it was started with to this page's address.`;
  const cause = reply.status === 401 ? advice : detail;
  return Object.assign(new Error(cause), { status: reply.status });
}

// Shows that the page is waiting, and any error.
export async function busyWith(work) {
  update({ waiting: state.waiting + 1 });
  try {
    await work();
  } catch (error) {
    update({ message: error.message });
  } finally {
    update({ waiting: state.waiting - 1 });
  }
}
