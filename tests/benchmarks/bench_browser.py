"""How soon the verdict follows an edit in Chromium, and how soon a folder of 500 cases opens."""

import statistics
import tempfile
import time
from pathlib import Path

import assess
from tests.benchmarks.measure import in_turn
from tests.support import CASES
from tests.web.serving import CHROMIUM, chromium, field, serving, verdict

CASE = CASES / "plate-one-flaw.yaml"
EDITS, MANY = 20, 500

# Timed within the page, from the keystroke to the frame after the new verdict.
EDIT = """(control, text) => new Promise((resolve) => {
  const [outcome, began] = [document.getElementById("outcome"), performance.now()];
  control.value = text;
  control.dispatchEvent(new Event("input", { bubbles: true }));
  new MutationObserver((_, observer) => {
    if (outcome.ariaBusy !== "false") return;
    observer.disconnect();
    requestAnimationFrame(() => resolve((performance.now() - began) / 1000));
  }).observe(outcome, { attributes: true });
})"""


def edits(page, web):
    (web.folder / CASE.name).write_bytes(CASE.read_bytes())
    page.goto(f"{web.origin}/case/{CASE.name}?token={web.token}")
    verdict(page)
    times, decisions = [], set()
    for number in range(EDITS):
        times.append(field(page, "flaws[1].depth").evaluate(EDIT, f"{1 + (number + 1) / 50:.2f}"))
        decisions.add(page.locator("#verdict").text_content())
    assert len(decisions) == EDITS
    (alone,) = in_turn(lambda: assess.run(assess.load_case(CASE), brief=True), clock=time.perf_counter)
    usual = statistics.median(times)
    print(f"The verdict follows an edit in {1000 * usual:.0f} ms (target 300), and at worst {1000 * max(times):.0f} ms")
    print(f"  {usual / alone:.2f} times as long as reading and assessing the case with no browser")


def large_folder(page, web):
    for number in range(MANY):
        (web.folder / f"{number}.yaml").write_text(CASE.read_text().replace("CV4-TB", f"TB-{number}"))
    began = time.perf_counter()
    page.goto(web.address)
    opened = time.perf_counter() - began
    page.get_by_role("link", name=f"{MANY - 1}.yaml").wait_for()
    page.wait_for_selector("#plant:not([data-refresh])", timeout=0)
    whole = time.perf_counter() - began
    assert page.locator(".assets tbody tr").count() == MANY
    print(f"A folder of {MANY} cases opens in {opened:.2f} s, and is all assessed after {whole:.0f} s")
    (again,) = in_turn(page.reload, clock=time.perf_counter)
    print(f"  {opened / whole:.3f} of the time; it then opens again in {again:.2f} s")


def main():
    if CHROMIUM is None:
        print("The browser's benchmark was skipped, because there is no Chromium on the PATH")
        return
    with chromium() as browser:
        for benchmark in (edits, large_folder):
            with tempfile.TemporaryDirectory() as scratch, serving(Path(scratch)) as web, browser.new_page() as page:
                benchmark(page, web)


if __name__ == "__main__":
    main()
