// Asking the server, and showing progress and errors meanwhile.

const UNREACHABLE =
  "The server does not answer. Run `assess serve` again, and open the address that it prints. Unsaved work is kept.";

export class Refusal extends Error {
  constructor(messages) {
    super(messages.join(" "));
    this.messages = messages;
  }
}

async function post(address, body) {
  const isFile = body instanceof Blob;
  const request = { method: "POST", body: isFile ? body : JSON.stringify(body) };
  const reply = await fetch(address, request)
    .then((response) => response.json())
    .catch(() => ({ errors: [UNREACHABLE] }));
  if (reply.errors) throw new Refusal(reply.errors);
  return reply;
}

/** The result. Long work tells `onNews` how far it is, and is left to itself if that returns false. */
export async function ask(address, body = {}, onNews = () => {}) {
  let reply = await post(address, body);
  while (reply.next) {
    if (onNews(reply) === false) return null;
    reply = await post(reply.next, {});
  }
  return reply.result;
}

/** The place on a page where work shows its progress, and then its errors. */
export class Status {
  constructor(id) {
    [this.working, this.errors] = document.getElementById(id).children;
    this.isBusy = false;
  }

  show = ({ doing, share }) => {
    const [bar, words] = this.working.children;
    if (typeof share === "number") bar.value = share;
    else bar.removeAttribute("value");
    if (doing) words.textContent = `${doing}…`;
    this.working.hidden = false;
  };

  end(messages = []) {
    this.working.hidden = true;
    this.errors.replaceChildren(...messages.map((message) => element("p", message)));
    this.errors.hidden = !messages.length;
  }

  /** Does the work, unless some is in hand already, as after a double click. */
  async during(doing, work) {
    if (this.isBusy) return;
    this.isBusy = true;
    this.end();
    this.show({ doing });
    try {
      await work();
      this.end();
    } catch (error) {
      this.end(error.messages ?? [String(error)]);
    } finally {
      this.isBusy = false;
    }
  }
}

export function element(tag, text) {
  return Object.assign(document.createElement(tag), { textContent: text });
}

export function onSubmit(form, status, doing, work) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    status.during(doing, work);
  });
}

export function asBase64(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split(",")[1] ?? "");
    reader.onerror = () => reject(new Refusal([`${file.name} cannot be read. Choose it again.`]));
    reader.readAsDataURL(file);
  });
}
