// The plant's page: finding an asset, and marking the cases that have unsaved work.

import { element } from "./ask.js";
import { hasUnsavedWork } from "./draft.js";
import { refresh, refreshUntilReady } from "./page.js";

const filter = document.getElementById("filter");

function applyFilter() {
  const wanted = filter?.value.trim().toLowerCase() ?? "";
  for (const row of document.querySelectorAll("[data-findable]")) {
    row.hidden = !row.textContent.toLowerCase().includes(wanted);
  }
  document.getElementById("timeline")?.toggleAttribute("hidden", wanted !== "");
}

function markUnsavedWork() {
  for (const link of document.querySelectorAll("[data-case]:last-child")) {
    if (hasUnsavedWork(link.dataset.case)) link.after(element("mark", "Unsaved changes"));
  }
}

/** A case may have been changed, or a date may have passed, while the page was left open. */
async function catchUp() {
  if (document.querySelector("[data-refresh]")) return;
  await refresh("/", [...document.querySelectorAll("#as-of, #plant")]);
  await refreshUntilReady();
}

addEventListener("focus", catchUp);
filter?.addEventListener("input", applyFilter);
document.addEventListener("refreshed", applyFilter);
document.addEventListener("refreshed", markUnsavedWork);
markUnsavedWork();
