// A case's page: saving, changes made elsewhere, and writing the report.

import { Status, ask } from "./ask.js";
import { Draft } from "./draft.js";
import { Form } from "./form.js";
import { LiveVerdict } from "./verdict.js";

const byId = (id) => document.getElementById(id);
const opened = JSON.parse(byId("opened").textContent);
const address = (action) => `/${action}/${opened.name.split("/").map(encodeURIComponent).join("/")}`;

const draft = new Draft(opened.name, opened.draft);
const status = new Status("case-status");
const writing = new Status("write-status"); // apart, so that saving and uploading go on meanwhile
const verdict = new LiveVerdict(byId("form"), draft, address("verdict"));
const form = new Form(byId("form"), draft, address, status, () => {
  showWhetherSaved();
  verdict.follow();
  if (!writing.isBusy) writing.end(); // its complaint was of the case as it stood
});
let file = opened.draft; // as it was last seen
let saving = Promise.resolve();

function showWhetherSaved() {
  byId("saved").textContent = draft.isChanged ? "Not saved yet" : "Saved";
  byId("undo").disabled = !draft.canUndo;
  byId("discard").disabled = !draft.isChanged;
}

/** The value of the button that closed it. */
function answerOf(dialog) {
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(dialog.returnValue), { once: true }));
}

async function showTheFile() {
  draft.put([], file.content);
  draft.startFrom(file);
  await form.draw();
}

/** Returns whether the file now holds the draft. Two saves at once would each take the other for a change elsewhere. */
function save() {
  return (saving = saving.then(saveNow, saveNow));
}

async function saveNow() {
  const sent = JSON.stringify(draft.content);
  const { saved, conflict, theirs } = await ask(address("save"), draft);
  file = saved ?? theirs;
  if (conflict) {
    await settle(conflict);
    return false;
  }
  byId("missing")?.remove();
  const isAsSent = JSON.stringify(draft.content) === sent;
  if (typeof file.content === typeof draft.content) {
    if (isAsSent) draft.put([], file.content);
    draft.startFrom(file);
  } else if (isAsSent) await showTheFile(); // mended text has a form again
  showWhetherSaved();
  return true;
}

/** The changes go to the copy, and this file stays as it was. */
async function saveCopy() {
  const sent = JSON.stringify(draft.content);
  const { go } = await ask(address("copy"), draft);
  if (JSON.stringify(draft.content) === sent) draft.put([], draft.opened);
  location.href = go;
}

async function settle(conflict) {
  const dialog = byId("conflict");
  dialog.innerHTML = conflict;
  for (const each of [status, writing]) each.end();
  const answer = await answerOf(dialog);
  if (answer === "copy") await saveCopy();
  else if (answer === "combine") {
    draft.beginStep();
    for (const { dataset, value } of dialog.querySelectorAll("[data-path]:checked")) {
      if (value) draft.put(JSON.parse(dataset.path), JSON.parse(value));
      else draft.remove(JSON.parse(dataset.path));
    }
    draft.startFrom(file);
    await form.draw();
  }
}

async function write() {
  if (!(await save())) return;
  if (!byId("problems").hidden && byId("outcome").ariaBusy !== "true") {
    byId("problems").querySelector("a")?.click();
    throw { messages: ["The case is saved, but has no report until its faults are mended."] };
  }
  const [version, sent] = [draft.version, JSON.stringify(draft.content)];
  byId("written").hidden = true;
  const { go, signed, revision } = await ask(address("write"), { version }, writing.show);
  if (!go) {
    if (await revise(signed, revision)) await write();
  } else if (JSON.stringify(draft.content) === sent) location.href = go;
  else [byId("written").querySelector("a").href, byId("written").hidden] = [go, false]; // someone is still typing
}

/** Returns whether the case now asks for a new revision, in place of the signed one. */
async function revise(signed, revision) {
  const fields = byId("revise").querySelector("form").elements;
  Object.assign(byId("signed-report"), { textContent: signed.file, href: signed.address });
  fields.revision.value = revision;
  writing.end();
  if (!(await answerOf(byId("revise")))) return false;
  draft.beginStep();
  draft.put(["report", "revision"], fields.revision.value.trim());
  draft.put(["report", "reason"], fields.reason.value.trim());
  draft.put(["report", "supersedes"], signed.file);
  draft.remove(["report", "date"]); // that was the old revision's
  await form.draw();
  return true;
}

byId("save").addEventListener("click", () => status.during("Saving", save));
byId("write").addEventListener("click", () => writing.during("Writing the report", write));
byId("copy").addEventListener("click", () => status.during("Saving a copy", saveCopy));
byId("undo").addEventListener("click", () => {
  draft.undo();
  form.draw();
});
byId("discard").addEventListener("click", () => {
  draft.beginStep();
  showTheFile();
});
addEventListener("keydown", (event) => {
  if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  byId("save").click();
});
addEventListener("focus", () => verdict.follow()); // a table that the case names may have been edited meanwhile
addEventListener("beforeunload", (event) => draft.isAtRisk && event.preventDefault());

if (opened.exists || draft.isChanged) await form.draw();
if (opened.exists && draft.version !== file.version) byId("save").click(); // it writes nothing, and shows what changed
