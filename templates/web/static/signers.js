// Making a key, and trusting a certificate.

import { Status, asBase64, ask, onSubmit } from "./ask.js";
import { refresh } from "./page.js";

const keyForm = document.getElementById("make-key");
const trustForm = document.getElementById("trust");
const showTrusted = () => refresh("/signers", [document.getElementById("trusted")]);

function download(file, base64) {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const link = document.getElementById("download");
  link.href = URL.createObjectURL(new Blob([bytes], { type: "application/x-pkcs12" }));
  link.download = link.textContent = file;
  link.click();
}

onSubmit(keyForm, new Status("key-status"), "Making the key", async () => {
  const { name, password, again } = keyForm.elements;
  const { file, key } = await ask("/key", { name: name.value, password: password.value, again: again.value });
  download(file, key);
  keyForm.reset();
  document.getElementById("made").hidden = false;
  await showTrusted();
});

onSubmit(trustForm, new Status("trust-status"), "Reading the certificate", async () => {
  await ask("/trust", { certificate: await asBase64(trustForm.elements.certificate.files[0]) });
  trustForm.reset();
  await showTrusted();
});
