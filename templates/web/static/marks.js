// What the server says of a draft, shown on its form: keys that do not apply, faults, and how files were read.

import { element } from "./ask.js";

const all = (within, selector) => [...within.querySelectorAll(selector)];
const fileFields = (form) => all(form, ".field.file");
const fileNamedIn = (field) => field.querySelector("[data-path]").value.trim();

export function hideUnused(form, keys) {
  const unused = new Set(keys);
  for (const field of all(form, "[data-key]")) {
    // The field in use stays, or clearing it would take it from under the cursor.
    field.classList.toggle("unused", unused.has(field.dataset.key) && !field.contains(document.activeElement));
  }
  for (const name of all(form, "[data-names]")) name.hidden = unused.has(name.dataset.names);
  for (const link of all(form, ".contents a")) link.hidden = unused.has(link.hash.replace("#at-", ""));
  for (const fold of all(form, "details:has(> summary > [data-names])")) {
    fold.hidden = !fold.querySelector(":scope > .fields > :not(.unused)");
  }
  for (const table of all(form, "[data-rows]")) {
    const used = new Set(all(table, "td[data-column]:not(.unused)").map((cell) => cell.dataset.column));
    for (const part of all(table.closest(".field"), "[data-column]")) part.hidden = !used.has(part.dataset.column);
  }
}

export function showHowRead(form, files) {
  for (const field of fileFields(form)) {
    const [place, html] = [field.querySelector(".how-read"), files[fileNamedIn(field)] ?? ""];
    if (place.shown === html) continue;
    const [inUse, wasOpen] = [place.querySelector(":focus")?.ariaLabel, place.querySelector("details[open]")];
    place.innerHTML = place.shown = html;
    if (wasOpen) place.querySelector("details")?.setAttribute("open", "");
    all(place, "select").find((list) => list.ariaLabel === inUse)?.focus();
  }
}

/** The field that names the problem's file; else that of its key, or of the nearest block round it. */
function fieldFor(form, { key, file }) {
  if (file) return fileFields(form).find((field) => fileNamedIn(field) === file);
  const holds = ({ dataset }) => key === dataset.key || [".", "["].some((mark) => key.startsWith(dataset.key + mark));
  return all(form, "[data-key]").findLast(holds);
}

/** The elements round this one, from the outermost. */
export function around(field, selector) {
  const outer = field.parentElement.closest(selector);
  return outer ? [...around(outer, selector), outer] : [];
}

/** Such as "Row 2, centre", for a row that is in a file and so has no field. */
function placeWithin(field, key) {
  const rest = key.slice(field.dataset.key.length).replace(/\[(\d+)\]/g, ".Row $1");
  return rest.split(".").filter(Boolean).join(", ").replaceAll("_", " ");
}

function markFaulty(field, message) {
  const place = document.getElementById(`error-${field.dataset.key}`);
  place.append(element("p", place.dataset.label ? `${place.dataset.label}: ${message}` : message));
  place.hidden = false;
  document.getElementById(`in-${field.dataset.key}`)?.setAttribute("aria-invalid", "true");
  for (const outer of [...around(field, ".unused"), field]) outer.classList.remove("unused");
  for (const fold of around(field, "details")) Object.assign(fold, { open: true, hidden: false });
}

function linkTo(field) {
  const link = element("a", [...around(field, "[data-key]"), field].map((each) => each.dataset.label).join(" › "));
  link.href = `#at-${field.dataset.key}`;
  link.addEventListener("click", (event) => {
    event.preventDefault();
    field.scrollIntoView({ block: "center" });
    (field.querySelector("[data-path]") ?? field).focus({ preventScroll: true });
  });
  return link;
}

/** Each problem goes to its field, and into the list with a link to that field. */
export function showProblems(form, list, problems) {
  for (const place of all(form, ".error:not([hidden])")) Object.assign(place, { hidden: true, textContent: "" });
  for (const control of all(form, "[aria-invalid]")) control.removeAttribute("aria-invalid");
  const lines = problems.map((problem) => {
    const field = fieldFor(form, problem);
    const place = field ? [placeWithin(field, problem.key)] : [problem.file, problem.key];
    const message = [...place, problem.message].filter(Boolean).join(": ");
    const line = element("li", message);
    if (field) {
      markFaulty(field, message);
      line.prepend(linkTo(field));
    }
    return line;
  });
  list.replaceChildren(...lines);
}
