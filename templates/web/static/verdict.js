// The verdict beside the form, which follows the draft. It is never left standing for values that have changed.

import { Status, ask } from "./ask.js";
import { hideUnused, showHowRead, showProblems } from "./marks.js";

const PAUSE = 40; // milliseconds after a keystroke

const [outcome, verdict, problems, brief, announcement] = ["outcome", "verdict", "problems", "brief", "announcement"].map(
  (id) => document.getElementById(id),
);

export class LiveVerdict {
  #status = new Status("verdict-status");
  #timer;
  #isAsking = false;
  #isOutdated = false;

  constructor(form, draft, address) {
    Object.assign(this, { form, draft, address });
  }

  follow() {
    this.#isOutdated = true;
    outcome.ariaBusy = brief.ariaBusy = "true";
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#catchUp(), PAUSE);
  }

  async #catchUp() {
    if (this.#isAsking) return;
    this.#isAsking = true;
    while (this.#isOutdated) {
      this.#isOutdated = false;
      try {
        const news = await ask(this.address, this.draft, (early) => this.#showEarly(early));
        if (!this.#isOutdated) this.#show(news);
      } catch (error) {
        this.#showFailure(error.messages ?? [String(error)]);
      }
    }
    this.#isAsking = false;
  }

  /** Returns whether the rest is still wanted. */
  #showEarly(early) {
    if (this.#isOutdated) return false;
    this.#status.show({ ...early, doing: early.doing || "Reading the case" });
    if (early.result) this.#mark(early.result);
    return true;
  }

  #mark(news) {
    hideUnused(this.form, news.unused);
    showHowRead(this.form, news.files);
    showProblems(this.form, problems.querySelector("ul"), news.problems);
    problems.hidden = !news.problems.length;
  }

  #show(news) {
    this.#status.end();
    this.#mark(news);
    if (news.verdict) verdict.innerHTML = news.verdict;
    else this.#keepOnlyTheSketch();
    const mark = (news.verdict ? verdict : problems).querySelector(".verdict");
    brief.className = mark.className.replace("verdict", "badge");
    brief.textContent = mark.querySelector(".word").textContent;
    if (verdict.querySelector(".lapse")) Object.assign(brief, { className: "badge mark-none", textContent: "OUT OF DATE" });
    brief.hidden = false;
    if (announcement.textContent !== mark.textContent) announcement.textContent = mark.textContent;
    outcome.ariaBusy = brief.ariaBusy = "false";
  }

  #showFailure(messages) {
    this.#status.end(messages);
    this.#keepOnlyTheSketch();
    problems.hidden = brief.hidden = true;
    outcome.ariaBusy = "false";
  }

  #keepOnlyTheSketch() {
    verdict.replaceChildren(...verdict.querySelectorAll(".sketch"));
  }
}
