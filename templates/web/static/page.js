// What every page does: drop the token from its address, and fetch the parts that are not ready yet.

const PAUSE = 700; // milliseconds
const PAUSE_PER_REFRESH = 5; // or redrawing a long page would slow the work that it waits for

/** Replaces each part with its namesake in the page at this address. */
export async function refresh(address, parts) {
  const text = await (await fetch(address)).text();
  const page = new DOMParser().parseFromString(text, "text/html");
  for (const part of parts) {
    const fresh = page.getElementById(part.id);
    if (!fresh) part.removeAttribute("data-refresh");
    else if (!fresh.isEqualNode(part)) replace(part, fresh);
  }
  document.dispatchEvent(new Event("refreshed"));
}

/** The keyboard's focus stays on the same link. */
function replace(part, fresh) {
  const focused = part.contains(document.activeElement) && document.activeElement.href;
  part.replaceWith(fresh);
  [...fresh.querySelectorAll("a")].find((link) => link.href === focused)?.focus({ preventScroll: true });
}

export async function refreshUntilReady() {
  const parts = [...document.querySelectorAll("[data-refresh]")];
  if (!parts.length) return;
  const began = performance.now();
  await refresh(parts[0].dataset.refresh, parts);
  document.body.getBoundingClientRect(); // lays the page out now, so that this is timed too
  setTimeout(refreshUntilReady, Math.max(PAUSE, PAUSE_PER_REFRESH * (performance.now() - began)));
}

if (new URLSearchParams(location.search).has("token")) history.replaceState(null, "", location.pathname);
refreshUntilReady();
