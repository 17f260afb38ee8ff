"""Imported once by the process that workers are forked from, so that each starts warm."""

import gc

import assess.web.form.preview
import assess.web.survey  # noqa: F401
from assess.case.kinds import KINDS

for model in KINDS.values():
    model.model_rebuild()
gc.freeze()
gc.set_threshold(200_000)  # laying out makes many objects, and little garbage until it ends
