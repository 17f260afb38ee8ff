"""Where the processor time of a cold report goes. It must be a process of its own, and import nothing beforehand."""

import gc
import time
from pathlib import Path

CASE = Path(__file__).parents[2] / "cases" / "plate-weld.yaml"


def phases():
    """Yields the name of each phase at its end."""
    gc.set_threshold(200_000)  # as the command does
    import matplotlib.figure  # noqa: F401
    import weasyprint  # noqa: F401

    yield "Importing WeasyPrint and matplotlib.figure"
    import assess.cli
    from assess.report import layout, pages, write

    case = assess.load_case(CASE)
    yield "Other imports, and reading the case"
    result = assess.run(case)
    yield "The assessment and its searches"
    fit = pages.fit_of(result)
    yield "Fitting page one"
    page = pages.to_html(result, fit)
    yield "Figures and HTML"
    document = layout.lay_out(page, result.model_dump_json())
    yield "Laying out the pages"
    write.archival_pdf(document, title="Report", date=result.date)
    yield "Painting them, and writing the PDF"


def main():
    ends = {name: time.process_time() for name in phases()}
    times = [0, *ends.values()]
    for name, start, end in zip(ends, times, times[1:], strict=False):
        print(f"{name}: {end - start:.2f} s, {(end - start) / times[-1]:.0%} of a cold report")


if __name__ == "__main__":
    main()
