"""Check a disc pack that a case file describes, and show what was found.

``study_case(read_case("brake.toml"))`` shows itself as a table in a notebook.
`as_text`, `as_json` and `as_html` give what ``friction-handbook check`` writes.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from handbook.check.case import Case as Case
    from handbook.check.case import example_case as example_case
    from handbook.check.case import example_text as example_text
    from handbook.check.case import parse_case as parse_case
    from handbook.check.case import read_case as read_case
    from handbook.check.report import as_html as as_html
    from handbook.check.study import Study as Study
    from handbook.check.study import study_case as study_case
    from handbook.check.text import as_json as as_json
    from handbook.check.text import as_text as as_text

# Each is imported on first use, so that refusing a bad file waits for no plotting.
_HOMES = {
    "Case": "case",
    "example_case": "case",
    "example_text": "case",
    "parse_case": "case",
    "read_case": "case",
    "Study": "study",
    "study_case": "study",
    "as_html": "report",
    "as_json": "text",
    "as_text": "text",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *_HOMES})
