// Calls to the service, one after another, so that keys pressed quickly act in their order.

export const byId = (id) => document.getElementById(id);

// The token comes in the address's fragment, which is never sent, and is kept for this tab alone.
const fragment = location.hash.match(/^#token=(.+)/);
if (fragment) {
  sessionStorage.token = decodeURIComponent(fragment[1]);
  history.replaceState(null, "", location.pathname);
}
addEventListener("hashchange", () => location.reload());

export const call = async (route, body) => (await ask(route, body)).json();

export async function ask(route, body) {
  const headers = { "Content-Type": "application/json" };
  if (sessionStorage.token) headers.Authorization = `Bearer ${sessionStorage.token}`;
  const request = body ? { method: "POST", headers, body: JSON.stringify(body) } : { headers };
  const reply = await fetch(`api/${route}`, request).catch(() => {
    throw new Error("The service does not answer. Your edits are kept; try again when it is back.");
  });
  if (reply.ok) return reply;
  const { detail = reply.statusText } = await reply.json().catch(() => ({}));
  const cause = reply.status === 401 ? "Add #token=YOUR-TOKEN to this page's address." : detail;
  throw Object.assign(new Error(cause), { status: reply.status });
}

export function say(text) {
  Object.assign(byId("message"), { textContent: text, hidden: !text });
}

let last = Promise.resolve();
let waiting = 0;

export function inTurn(action) {
  document.body.ariaBusy = ++waiting > 0;
  last = last
    .then(action)
    .catch((error) => say(error.message))
    .finally(() => (document.body.ariaBusy = --waiting > 0));
}
