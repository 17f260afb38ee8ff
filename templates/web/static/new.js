// Starting a case.

import { Status, ask, onSubmit } from "./ask.js";

const form = document.getElementById("new");

onSubmit(form, new Status("new-status"), "Starting the case", async () => {
  location.href = (await ask("/new", Object.fromEntries(new FormData(form)))).go;
});
