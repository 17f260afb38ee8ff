"""Equations as real text: read from LaTeX, arranged in lines, and written with the PDF's own fonts."""
