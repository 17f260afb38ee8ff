// Signing a report, and recomputing it.

import { Status, asBase64, ask, element, onSubmit } from "./ask.js";

const form = document.getElementById("sign");
const recompute = document.getElementById("recompute");

async function sign() {
  const { address, role, version } = form.dataset;
  const password = form.elements.password.value;
  form.elements.password.value = "";
  await ask(address, { role, version, password, key: await asBase64(form.elements.key.files[0]) });
  location.reload();
}

async function compare(status) {
  const { lines, agrees } = await ask(recompute.dataset.address, {}, status.show);
  const comparison = document.getElementById("comparison");
  comparison.className = `notice ${agrees ? "good" : "bad"}`;
  comparison.replaceChildren(...lines.filter(Boolean).map((line) => element("p", line)));
}

if (form) onSubmit(form, new Status("sign-status"), "Signing", sign);
if (recompute) {
  const status = new Status("recompute-status");
  recompute.addEventListener("click", () => status.during("Recomputing", () => compare(status)));
}
