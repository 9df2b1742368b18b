// Tells who is reviewing: this browser, and a seat in it that no other open tab has.
// A tab that is reloaded, or closed and opened again, gets its seat back, and with it its steps to undo.

import { randomId } from "./api.js";

const YEAR = 365 * 24 * 3600;
const RELOAD_MS = 500; // the page that is being replaced may still hold the seat

function browserId() {
  // Unlike storage, a cookie holds if the service comes back on another port.
  const id = document.cookie.match(/(?:^|; )hunmorph_browser=([\d-]+)/)?.[1] ?? sessionStorage.browser ?? randomId();
  // biome-ignore lint/suspicious/noDocumentCookie: cookieStore is missing where the page is not served securely
  document.cookie = `hunmorph_browser=${id}; max-age=${YEAR}; samesite=strict`;
  sessionStorage.browser = id;
  return id;
}

const holds = (seat, options) =>
  new Promise((resolve) => {
    const keep = (lock) => {
      resolve(Boolean(lock));
      return lock && new Promise(() => {}); // until the page closes
    };
    navigator.locks.request(`seat ${seat}`, options, keep).catch(() => resolve(false));
  });

async function freeSeat() {
  const own = sessionStorage.seat;
  if (!navigator.locks) return own ?? randomId();
  if (own && (await holds(own, { signal: AbortSignal.timeout(RELOAD_MS) }))) return own;
  for (let seat = 1; seat < 100; seat++) if (await holds(seat, { ifAvailable: true })) return seat;
  return randomId();
}

const seat = String(await freeSeat());
if (seat !== sessionStorage.seat) sessionStorage.removeItem("sentence"); // a duplicated tab has the other's storage
sessionStorage.seat = seat;
export const reviewer = `${browserId()}/${seat}`;
