// A case as it is being edited. Every change is stored in the browser at once, so that a reload loses nothing.

const MOST_UNDONE = 50;

const storageKey = (name) => `assess ${document.body.dataset.folder} ${name}`;
const isBlock = (value) => typeof value === "object" && value !== null;

export const hasUnsavedWork = (name) => localStorage.getItem(storageKey(name)) !== null;

/** Whatever the order of their keys. */
function areEqual(first, second) {
  if (!isBlock(first) || !isBlock(second)) return first === second;
  const names = Object.keys(first);
  return names.length === Object.keys(second).length && names.every((name) => areEqual(first[name], second[name]));
}

export class Draft {
  #key;
  #stored;
  #history = [];
  #lastStep = null;
  #isStored = true;

  /** This window's unsaved work comes first, then that of a window since closed, and then the file. */
  constructor(name, file) {
    this.#key = storageKey(name);
    this.#stored = sessionStorage.getItem(this.#key) ?? localStorage.getItem(this.#key);
    Object.assign(this, file, JSON.parse(this.#stored));
    if (areEqual(this.content, file.content)) this.startFrom(file);
  }

  get isChanged() {
    return !areEqual(this.content, this.opened);
  }

  /** Whether closing the window would lose something, as when the browser's storage is full. */
  get isAtRisk() {
    return this.isChanged && !this.#isStored;
  }

  get canUndo() {
    return this.#history.length > 0;
  }

  toJSON() {
    return { version: this.version, opened: this.opened, content: this.content };
  }

  /** Takes the file as it now is for what was opened, and leaves the content as it is. */
  startFrom(file) {
    this.version = file.version;
    this.opened = file.opened;
    this.#store();
  }

  /** Marks the point that Undo returns to. Steps of one name in a row, such as keystrokes in a field, are one. */
  beginStep(name = null) {
    if (name === null || name !== this.#lastStep) {
      this.#history = [...this.#history, structuredClone(this.content)].slice(-MOST_UNDONE);
    }
    this.#lastStep = name;
  }

  undo() {
    this.#lastStep = null;
    this.put([], this.#history.pop());
  }

  get(path) {
    return path.reduce((value, step) => (isBlock(value) ? value[step] : undefined), this.content);
  }

  put(path, value) {
    let [parent, step] = [this, "content"];
    for (const next of path) {
      if (!isBlock(parent[step])) parent[step] = typeof next === "number" ? [] : {};
      [parent, step] = [parent[step], next];
    }
    parent[step] = structuredClone(value);
    this.#store();
  }

  remove(path) {
    const [above, step] = [path.slice(0, -1), path.at(-1)];
    const parent = this.get(above);
    if (Array.isArray(parent)) parent.splice(step, 1);
    else if (isBlock(parent)) delete parent[step];
    if (Array.isArray(parent) && !parent.length) this.remove(above);
    this.#store();
  }

  #store() {
    const text = this.isChanged ? JSON.stringify(this) : null;
    try {
      for (const storage of [sessionStorage, localStorage]) {
        if (text) storage.setItem(this.#key, text);
        else if (storage.getItem(this.#key) === this.#stored) storage.removeItem(this.#key); // not another window's
      }
      [this.#stored, this.#isStored] = [text, true];
    } catch {
      this.#isStored = false;
    }
  }
}
