"""The pages as people use them, in a real browser."""

import base64
import os
import re
import shutil

import pytest
from playwright.sync_api import expect
from starlette.responses import Response

import assess
from assess.case.kinds import KINDS, starter
from assess.case.load import parse_case
from assess.reading.yaml.document import parse_document
from tests.archive.workshop import NAMES, identity, quick_report
from tests.support import CASES
from tests.web.serving import CHROMIUM, PATIENCE, chromium, field, key_file, verdict

PASSWORD = "for this test only"

pytestmark = pytest.mark.skipif(
    CHROMIUM is None and os.environ.get("ASSESS_BROWSER_TESTS") != "required",
    reason="the browser tests were skipped, because there is no Chromium on the PATH",
)
expect.set_options(timeout=1000 * PATIENCE)


@pytest.fixture(scope="module")
def window(_server):
    """One for all the tests, since a new one costs more than most of them."""
    assert CHROMIUM, "the browser tests are required, and there is no Chromium on the PATH"
    with chromium() as browser:
        context = browser.new_context(
            base_url=_server.origin, reduced_motion="reduce", viewport={"width": 1000, "height": 600}
        )
        context.set_default_timeout(1000 * PATIENCE)
        page = context.new_page()
        page.goto(_server.address.replace("/?", "/signers?"))
        assert "token" not in page.url
        yield page


@pytest.fixture
def page(window, web):
    """It fails the test for any console error, and for any request to another address."""
    complaints = []
    listeners = {
        "console": lambda message: message.type == "error" and complaints.append(message.text),
        "weberror": lambda it: complaints.append(it.error),
        "request": lambda it: re.match(rf"(?!{web.origin}/)http", it.url) and complaints.append(it.url),
    }
    for event, listener in listeners.items():
        window.context.on(event, listener)
    yield window
    for event, listener in listeners.items():
        window.context.remove_listener(event, listener)
    window.unroute_all()
    window.evaluate("localStorage.clear(), sessionStorage.clear()")
    window.goto("about:blank")
    assert complaints == []


@pytest.fixture(scope="module")
def team():
    return {role: identity(name) for role, name in NAMES.items()}


@pytest.fixture
def form(page, plate):
    page.goto(f"/case/{plate.name}")
    assert verdict(page) == "PASS"
    return page


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def saved(page, path):
    page.keyboard.press("Control+s")
    expect(page.locator("#saved")).to_have_text("Saved")
    return parse_document(path.name, path.read_bytes()).data


def sign(page, role, key):
    page.wait_for_selector(f"#sign[data-role={role}]")
    page.wait_for_load_state("domcontentloaded")
    page.set_input_files("#key", {"name": "key.p12", "mimeType": "application/x-pkcs12", "buffer": key})
    page.fill("#password", PASSWORD)
    page.keyboard.press("Enter")


def leave_out_the_viewer(monkeypatch):
    """Chromium's PDF viewer costs more than all the rest, so only one test starts it."""
    monkeypatch.setattr("assess.web.pages.report.FileResponse", lambda *_, **__: Response(status_code=204))


@pytest.mark.parametrize("kind", KINDS)
def test_from_an_empty_folder_to_a_report_signed_three_times_and_verified(page, web, team, kind, monkeypatch):
    page.goto("/")
    page.get_by_text("Start the first case").click()
    page.check(f"[value={kind}]")
    page.get_by_label("Tag").fill("K 1")
    page.keyboard.press("Enter")
    field(page, "asset.name").fill("Kiln <one>")
    assert verdict(page) == "PASS"
    expect(page.locator(".sketch svg").first).to_be_visible()
    for who in team.values():
        web.result("/trust", {"certificate": base64.b64encode(who.pem).decode()})
    leave_out_the_viewer(monkeypatch)
    page.click("#write")

    for role, who in team.items():
        sign(page, role, key_file(who, PASSWORD))
    page.wait_for_selector("#conclusion:has-text('INTACT')")
    expect(page.locator("h1")).to_have_text("Kiln <one>")
    expect(page.locator(".roles .signed strong")).to_have_text(list(NAMES.values()))
    page.wait_for_load_state("domcontentloaded")
    page.click("#recompute")
    expect(page.locator("#comparison")).to_contain_text("every verdict, date and value agrees")
    assert sorted(path.name for path in web.folder.iterdir()) == ["K 1.pdf", "K 1.yaml", "trusted"]


def test_a_manager_makes_a_key_reads_and_signs_and_a_change_is_then_a_new_revision(page, web, monkeypatch):
    (web.folder / "liner.yaml").write_bytes(case := starter("table_liner"))
    (report := web.folder / "liner.pdf").write_bytes(quick_report(assess.run(parse_case("liner.yaml", case, None))))
    page.goto("/signers")
    page.get_by_label("Your name").focus()
    for text in ("Example Manager", PASSWORD, PASSWORD):
        page.keyboard.insert_text(text)
        page.keyboard.press("Tab")
    with page.expect_download() as download:
        page.keyboard.press("Enter")
    expect(page.locator("#trusted")).to_contain_text("Example Manager")

    page.goto("/")
    with page.expect_event("framenavigated", lambda frame: frame.url.startswith("chrome-extension:")):  # the viewer
        page.locator(".awaiting a").press("Enter")
    leave_out_the_viewer(monkeypatch)
    sign(page, "prepared", download.value.path().read_bytes())
    expect(page.locator(".roles .signed")).to_contain_text("Example Manager")
    signed = report.read_bytes()

    page.get_by_text("Open its case").click()
    field(page, "design_load").fill("3")
    page.click("#write")
    page.fill("#revise [name=reason]", "A higher load.")
    page.keyboard.press("Enter")
    expect(page.locator("#revisions tr")).to_contain_text(["Revision B", "Revision A"])
    assert report.read_bytes() == signed


def test_typing_shows_faults_at_the_field_and_survives_a_reload(form, plate):
    before = plate.read_bytes()
    field(form, "plate.width").fill("-3")
    assert verdict(form) == "NO VERDICT"
    expect(field(form, "plate.width")).to_have_accessible_description(re.compile("must be more than zero"))
    expect(form.locator("#outcome")).not_to_contain_text("PASS")
    form.reload()
    expect(field(form, "plate.width")).to_have_value("-3")
    assert plate.read_bytes() == before

    form.get_by_role("link", name="Plate › Width").press("Enter")
    form.keyboard.press("Control+a")
    form.keyboard.type("8 in")
    form.keyboard.press("Tab")
    expect(form.get_by_label("Unit of Width")).to_have_value("in")
    field(form, "loading.max_membrane_stress").fill("200")
    assert verdict(form) == "FAIL"
    saved(form, plate)
    assert plate.read_bytes() == before.replace(b"width: 200 mm", b"width: 8 in").replace(b": 100 MPa ", b": 200 MPa ")


def test_a_change_made_elsewhere_is_combined_with_what_was_typed(form, plate):
    field(form, "plate.width").fill("210")
    field(form, "plate.thickness").fill("25")
    plate.write_bytes(plate.read_bytes().replace(b"width: 200", b"width: 250").replace(b"IR-0001", b"IR-9 # theirs"))
    form.reload()
    form.get_by_label("250 mm").check()
    press(form, "Combine both in the form")
    expect(field(form, "report.number")).to_have_value("IR-9")
    assert saved(form, plate)["plate"] == {"thickness": "25 mm", "width": "250 mm"}
    assert b"IR-9 # theirs" in plate.read_bytes()


def test_flaws_are_rows_that_can_be_typed_pasted_and_uploaded(form, plate):
    expect(field(form, "flaws[1].height")).to_be_hidden()
    form.get_by_role("button", name="Add a row: Flaws").press("Enter")
    expect(field(form, "flaws[2].id")).to_be_focused()
    field(form, "flaws[2].id").evaluate(
        """(control, text) => {
          const clipboardData = new DataTransfer();
          clipboardData.setData("text", text);
          control.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
        }""",
        "F2\t\t2\t8\t40\r\nF3\tthrough\t\t0.5 in\t160\r\n",
    )
    field(form, "flaws[3].type").select_option("embedded")
    expect(field(form, "flaws[3].height")).to_be_visible()
    press(form, "Remove row 1")
    expect(field(form, "flaws[1].id")).to_have_value("F2")
    rows = [
        {"id": "F2", "depth": "2 mm", "length": "8 mm", "centre": "40 mm"},
        {"id": "F3", "type": "embedded", "length": "0.5 in", "centre": "160 mm"},
    ]
    assert saved(form, plate)["flaws"] == rows

    press(form, "From a file")
    table = {"name": "ut.csv", "mimeType": "text/csv", "buffer": b"No;Crack depth [in];Extent\nU1;0,05;6\n"}
    form.locator('[id="at-flaws.file"] [type=file]').set_input_files(table)
    expect(form.locator(".how-read td")).to_have_text(["U1", "0,05", "6"])
    expect(form.locator("#problems")).to_contain_text("choose the column under “Which column is which”")
    form.get_by_label("Column for: Length", exact=True).select_option("Extent")
    expect(form.locator("#problems")).to_contain_text("choose the unit under")
    form.get_by_label("Unit of the column for: Length").select_option("mm")
    expect(form.locator(".how-read td")).to_have_text(["U1", "1.27 mm", "6 mm"])
    expect(form.get_by_label("Column headings: text 1")).to_have_value("Extent")
    assert verdict(form) == "PASS"
    from_file = {"file": "data/ut.csv", "columns": {"length": "Extent"}, "units": {"length": "mm"}}
    assert saved(form, plate)["flaws"] == from_file

    press(form, "Type them in")
    expect(field(form, "flaws[2].id")).to_have_value("F3")
    press(form, "Undo")
    expect(field(form, "flaws.file")).to_have_value("data/ut.csv")
    expect(form.locator("#saved")).to_have_text("Saved")


def test_work_outlives_its_window_and_a_server_that_is_away(form, plate):
    form.route("**/save/*", lambda route: route.fulfill(body="no answer of ours"))
    field(form, "asset.name").fill("Typed, and never saved")
    press(form, "Save")
    expect(form.locator("#case-status")).to_contain_text("Unsaved work is kept")
    other = form.context.new_page()  # it has none of the first window's own storage
    other.goto("/")
    expect(other.locator(".assets")).to_contain_text("Unsaved changes")
    other.get_by_role("link", name=plate.name).press("Enter")
    expect(field(other, "asset.name")).to_have_value("Typed, and never saved")
    assert saved(other, plate)["asset"]["name"] == "Typed, and never saved"
    other.close()


def test_a_photograph_is_uploaded_and_shown(form, plate):
    form.locator("#fold-inspection > summary").press("Enter")
    press(form, "Add an entry: Attachments")
    form.locator('[id="at-inspection.attachments"] [type=file]').set_input_files(CASES / "data" / "liner-segment.png")
    expect(form.locator(".how-read img")).not_to_have_js_property("naturalWidth", 0)
    assert saved(form, plate)["inspection"]["attachments"] == [{"file": "data/liner-segment.png"}]


def test_an_example_that_is_opened_edited_back_and_saved_keeps_its_bytes(page, web):
    path = shutil.copy(CASES / "liner-sound.yaml", web.folder)
    page.goto("/case/liner-sound.yaml")
    load = field(page, "design_load").input_value()
    field(page, "design_load").fill("")
    field(page, "design_load").fill(load)
    with page.expect_response("**/save/*"):
        press(page, "Save")
    assert web.folder.joinpath(path).read_bytes() == (CASES / "liner-sound.yaml").read_bytes()
    unnamed = "all => all.filter((it) => !it.labels?.length && !it.ariaLabel && !it.textContent.trim()).length"
    assert page.locator("input, select, textarea, button").evaluate_all(unnamed) == 0


def test_the_plant_catches_up_when_its_window_comes_to_the_front(page, plate):
    page.goto("/")
    expect(page.locator("#row-1 .badge")).to_have_text("PASS")
    expect(page.locator("[data-refresh]")).to_have_count(0)
    plate.write_text("kind: cracked_plate")
    page.evaluate("dispatchEvent(new Event('focus'))")
    expect(page.locator("#row-1 .badge")).to_have_text("ERROR")


def test_the_form_shows_what_it_inherits_from_the_file_that_is_named_now(page, web, plate):
    (web.folder / "thin.yaml").write_text(f"extends: {plate.name}\nplate:\n  thickness: 7 mm\n")
    (web.folder / "a.yaml").write_text("extends: plate.yaml\nflaws: none\n")
    page.goto("/case/a.yaml")
    field(page, "extends").fill("thin.yaml")
    field(page, "extends").blur()
    expect(field(page, "plate.thickness")).to_have_attribute("placeholder", "7 mm")
