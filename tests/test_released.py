"""Programs written against a release keep working."""

import inspect
import re

import lib
from tests.released import released, surface


def test_nothing_released_is_lost_or_changed():
    for line in released() - surface():
        # The one change allowed: a keyword that was required has become optional.
        call = re.fullmatch(r"(\w+)\(([\w, ]+)\)", line)
        assert call, line
        keywords = dict.fromkeys(call[2].split(", "))
        inspect.signature(getattr(lib, call[1])).bind(**keywords)


def test_all_that_is_public_is_listed():
    assert surface() - released() == set(), "run `python -m tests.released`"
