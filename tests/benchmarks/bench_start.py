"""Times cold commands against the libraries that they cannot do without."""

import compileall
import re
import sys
import tempfile
from pathlib import Path

import assess
from tests.benchmarks.measure import ASSESS, chosen, cold, in_turn
from tests.support import CASES

WEASYPRINT = "import sys, weasyprint; weasyprint.HTML(sys.argv[1]).write_pdf(sys.argv[2], pdf_variant='pdf/a-3u')"
EXAMPLES = ("liner-broken", "plate-one-flaw", "specimen-ss41-cracked")


def standalone_html(case):
    """The report's HTML, with its fonts as files, so that WeasyPrint needs nothing of ours.

    The equations are left out, since only our own code can paint them.
    """
    from assess.report import fonts
    from assess.report.markup import environment
    from assess.report.pages import fitted_html

    page = re.sub(r'<img [^>]*src="equation:[^>]*>', "", fitted_html(assess.run(assess.load_case(case))))
    prose = fonts.faces_for(page)
    faces = [*prose, fonts.CODE]
    rules = environment().get_template("fonts.css").render(faces=faces, prose=prose, code=fonts.CODE)
    for face in faces:
        rules = rules.replace(f"font:{face.path.name}", face.path.as_uri())
    return page.replace("<style>", f"<style>{rules}", 1)


def command(*words):
    return lambda: cold(*words)


def importing(modules):
    return command(sys.executable, "-c", f"import {modules}")


def check():
    for name in EXAMPLES:
        checking = command(*ASSESS, "check", CASES / f"{name}.yaml")
        ours, theirs = in_turn(checking, importing("numpy, scipy.optimize, pydantic"), repeats=5)
        print(f"assess check, {name}: {ours:.2f} s, the imports {theirs:.2f} s: {ours / theirs:.2f} times")


def reports():
    with tempfile.TemporaryDirectory() as folder:
        page, pdf = Path(folder, "report.html"), Path(folder, "report.pdf")
        for name in EXAMPLES:
            case = CASES / f"{name}.yaml"
            page.write_text(standalone_html(case), encoding="utf-8")
            ours, theirs = in_turn(
                command(*ASSESS, "report", case, "-o", pdf), command(sys.executable, "-c", WEASYPRINT, page, pdf)
            )
            print(f"assess report, {name}: {ours:.2f} s, WeasyPrint {theirs:.2f} s: {ours / theirs:.2f} times")


def report_against_imports():
    with tempfile.TemporaryDirectory() as folder:
        reporting = command(*ASSESS, "report", CASES / "plate-weld.yaml", "-o", Path(folder, "report.pdf"))
        ours, theirs = in_turn(reporting, importing("weasyprint, matplotlib.figure"), repeats=5)
    print(
        f"assess report, plate-weld: {ours:.2f} s, the imports {theirs:.2f} s: {ours / theirs:.2f} times (target: 3.5)"
    )


def main():
    compileall.compile_dir(Path(assess.__file__).parent, quiet=1)  # as pip does, and has done for the libraries
    for benchmark in chosen(check, reports, report_against_imports):
        benchmark()


if __name__ == "__main__":
    main()
