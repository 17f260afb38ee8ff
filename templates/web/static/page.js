// What every page does: drop the token from its address, and fetch the parts that are not ready yet.

const PAUSE = 700; // milliseconds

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
  await refresh(parts[0].dataset.refresh, parts);
  setTimeout(refreshUntilReady, PAUSE);
}

if (new URLSearchParams(location.search).has("token")) history.replaceState(null, "", location.pathname);
refreshUntilReady();
