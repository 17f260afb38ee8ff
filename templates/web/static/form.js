// The form: what its controls do to the draft. The server draws it, and controls.html says how they are marked.

import { ask } from "./ask.js";
import { around, hideUnused } from "./marks.js";

const NUMBER_THEN_UNIT = /^([-+]?[\d.,]+(?:[eE][-+]?\d+)?) *((?![eE]$)[^\d\s.,×*^].*)$/;
const ONLY_A_NUMBER = /^[-+\d\s.,'eEx×*^]+$/;

const pathOf = (control) => JSON.parse(control.dataset.path);
const unitBeside = (control) => control.parentElement.querySelector(".unit");

/** A bare number takes the unit that is shown beside it. */
function withUnit(text, control) {
  const unit = unitBeside(control)?.value;
  return unit && ONLY_A_NUMBER.test(text) ? `${text} ${unit}` : text;
}

/** A unit that was typed after the number moves to the list of units. */
function moveUnit(control) {
  const [list, typed] = [unitBeside(control), NUMBER_THEN_UNIT.exec(control.value.trim())];
  if (!list || !typed) return;
  const [, number, unit] = typed;
  if (![...list.options].some((option) => option.value === unit)) list.add(new Option(unit, unit));
  [control.value, list.value] = [number, unit];
}

export class Form {
  #drawings = 0;
  #setAside = new Map(); // what a list held before it was given in another way, such as from a file

  constructor(element, draft, address, status, onChange) {
    Object.assign(this, { element, draft, address, status, onChange });
    element.addEventListener("submit", (event) => event.preventDefault());
    element.addEventListener("input", (event) => this.#typed(event.target));
    element.addEventListener("change", (event) => this.#finished(event.target));
    element.addEventListener("click", (event) => this.#pressed(event.target.closest("[data-put], [data-remove]")));
    element.addEventListener("paste", (event) => this.#pasted(event));
  }

  /** Draws the form afresh, with the same folds open. */
  async draw() {
    const open = [...this.element.querySelectorAll("details[open]")].map((fold) => fold.id);
    // The old controls may no longer match the draft's rows, so they stay out of use if the server is away.
    this.element.inert = true;
    const drawing = ++this.#drawings;
    try {
      const { html, unused, kind } = await ask(this.address("form"), this.draft);
      if (drawing !== this.#drawings) return;
      this.element.innerHTML = html;
      this.element.inert = false;
      for (const id of open) document.getElementById(id)?.setAttribute("open", "");
      hideUnused(this.element, unused);
      document.getElementById("kind").textContent = kind;
    } catch (error) {
      this.status.end(error.messages);
    }
    this.onChange();
  }

  #typed(target) {
    const pairs = target.closest("[data-pairs]");
    const control = target.matches(".unit") ? target.previousElementSibling : target;
    if (!pairs && !control.dataset.path) return;
    this.draft.beginStep(control.dataset.path ?? pairs.dataset.pairs);
    this.#expandShorthand(control);
    if (pairs) this.#takePairs(pairs);
    else this.#take(pathOf(control), control.id === "text" ? control.value : withUnit(control.value.trim(), control));
    this.#dropEmptyBlocks(control);
    this.onChange();
  }

  #take(path, text) {
    if (text || typeof path.at(-1) !== "string") this.draft.put(path, text);
    else this.draft.remove(path);
  }

  #takePairs(group) {
    const [path, pairs] = [JSON.parse(group.dataset.pairs), new Map()];
    for (const [name, text, remove] of [...group.children].map((line) => line.children)) {
      let key = name.value.trim();
      while (pairs.has(key)) key += " (again)"; // or one of the two lines would be lost
      pairs.set(key, text.value.trim());
      remove.dataset.remove = JSON.stringify([...path, key]);
    }
    this.draft.put(path, Object.fromEntries(pairs));
  }

  /** A file may give a block as plain text, such as a person by name alone. */
  #expandShorthand(control) {
    const block = control.closest("[data-shorthand]");
    const path = block && JSON.parse(block.dataset.block);
    const text = path && this.draft.get(path);
    if (text && typeof text === "string") this.draft.put(path, { [block.dataset.shorthand]: text });
  }

  #dropEmptyBlocks(control) {
    for (const block of around(control, "[data-goes-when-empty]").reverse()) {
      const path = JSON.parse(block.dataset.block);
      if (JSON.stringify(this.draft.get(path)) === "{}") this.draft.remove(path);
    }
  }

  #finished(target) {
    if (target.type === "file" && target.files.length) this.#upload(target);
    else if (target.dataset.beside) this.#chooseColumn(target);
    else if (target.dataset.path === '["extends"]') this.draw(); // the fields show what they inherit
    else if (target.dataset.path) moveUnit(target);
  }

  /** Only the field that holds the same setting is drawn again, so that the list keeps the keyboard. */
  async #chooseColumn(list) {
    const file = list.closest(".field");
    const [block, setting] = [pathOf(file.querySelector("[data-path]")).slice(0, -1), JSON.parse(list.dataset.beside)];
    this.draft.beginStep();
    this.#take([...block, ...setting], list.value);
    if (JSON.stringify(this.draft.get([...block, setting[0]])) === "{}") this.draft.remove([...block, setting[0]]);
    this.onChange();
    const id = file.id.replace(/\w+$/, setting[0]);
    try {
      const { html } = await ask(this.address("form"), this.draft);
      document.getElementById(id)?.replaceWith(new DOMParser().parseFromString(html, "text/html").getElementById(id));
    } catch (error) {
      this.status.end(error.messages);
    }
  }

  /** Going back to a way of giving a list brings back what it held. */
  #changeWay(button, path) {
    const name = (way) => `${button.dataset.put} ${way.dataset.value}`;
    const before = button.parentElement.querySelector("[aria-pressed=true]");
    if (before) this.#setAside.set(name(before), this.draft.get(path));
    this.draft.put(path, this.#setAside.get(name(button)) ?? JSON.parse(button.dataset.value));
  }

  #upload(chooser) {
    const [file] = chooser.files;
    const control = chooser.closest(".control").querySelector("[data-path]");
    this.status.during(`Uploading ${file.name}`, async () => {
      chooser.value = "";
      this.element.inert = true; // so that the field is still there when the file has arrived
      try {
        control.value = await ask(`${this.address("upload")}?file=${encodeURIComponent(file.name)}`, file);
      } finally {
        this.element.inert = false;
        chooser.focus();
      }
      this.#typed(control);
      this.#finished(control);
    });
  }

  async #pressed(button) {
    if (!button || button.ariaPressed === "true") return;
    const { put, value, remove } = button.dataset;
    const nearest = around(button, ".field").reverse();
    this.draft.beginStep();
    const path = JSON.parse(put ?? remove);
    if (remove) this.#setAside.clear(); // the entries of a list may move
    if (remove) this.draft.remove(path);
    else if (button.ariaPressed) this.#changeWay(button, path);
    else if (path.at(-1) !== "" || !this.draft.get(path)) this.draft.put(path, JSON.parse(value)); // one unnamed line at most
    this.#dropEmptyBlocks(button);
    await this.draw();
    const field = nearest.map(({ id }) => document.getElementById(id)).find(Boolean);
    const added = put && this.element.querySelector(`[data-path^="${CSS.escape(put.slice(0, -1))}"]`);
    const line = put && field?.querySelector(":scope > [data-pairs] > :last-child > :first-child");
    (added || line || field)?.focus();
  }

  /** Cells from a spreadsheet fill the table rightwards and downwards, and add rows as they need. */
  async #pasted(event) {
    const [table, text] = [event.target.closest("[data-rows]"), event.clipboardData.getData("text").trimEnd()];
    if (!table || !event.target.dataset.path || !/[\t\n]/.test(text)) return;
    event.preventDefault();
    const shown = [...event.target.closest("tr").querySelectorAll("td:not([hidden]) [data-path]")];
    const controls = shown.slice(shown.indexOf(event.target));
    const lines = text.split(/\r?\n/).map((line) => line.split("\t"));
    if (lines.some((cells) => cells.length > controls.length)) {
      this.status.end(["Nothing was pasted, because those cells have more columns than the table has from here."]);
      return;
    }
    const [path, firstRow] = [JSON.parse(table.dataset.rows), pathOf(event.target).at(-2)];
    this.draft.beginStep();
    lines.forEach((cells, row) => {
      if (!this.draft.get([...path, firstRow + row])) this.draft.put([...path, firstRow + row], {});
      cells.forEach((cell, column) => {
        this.#take([...path, firstRow + row, pathOf(controls[column]).at(-1)], withUnit(cell.trim(), controls[column]));
      });
    });
    await this.draw();
    document.getElementById(event.target.id)?.focus();
  }
}
