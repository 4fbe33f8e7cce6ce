"""A plug-in for pytest, loaded before all others, that spares each process needless work."""

import gc
import os
import sys

sys.modules.setdefault("rfc3987_syntax", None)  # as in course/command.py
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the workers already fill the cores
gc.set_threshold(50_000)


def pytest_collection_modifyitems(items):
    """One worker exports the book while the others run the notebooks, so that none waits for it."""
    items.sort(key=lambda item: item.path.name != "test_book.py")


def pytest_collection_finish():
    gc.freeze()  # the libraries and the thousands of tests all stay
