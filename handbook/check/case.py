"""A case file, read into the keywords of `lib.check_pack`."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from handbook import limits
from handbook.check.document import CaseError, tables
from handbook.check.fitted import REPLACES, read_laws
from handbook.check.keys import (
    BY_FIELD,
    BY_KEYWORD,
    DEFAULT_SAMPLES,
    DEFAULT_SEED,
    KEYS,
)
from handbook.check.schema import Entry, missing, validated
from handbook.project import UserError
from handbook.text_files import excerpt, printable, read_text

EXAMPLES = Path(__file__).with_name("examples")

_SURFACE = ("grooves", "roughness")
_PATTERNS = {"waffle": ("land", "width"), "radial": ("count", "width"), "none": ()}


@dataclass(frozen=True)
class Range:
    """The ends of an uncertain input, in SI, and its dotted name in the file.

    They are those of the keyword, so a range of diameters is held as radii.
    """

    low: float
    high: float
    whole: bool
    field: str


@dataclass(frozen=True, kw_only=True)
class Case:
    """A pack and its duty. `inputs` has each of `ranges` at its midpoint."""

    title: str
    inputs: dict[str, Any]
    ranges: dict[str, Range]
    given: dict[str, str]
    samples: int = DEFAULT_SAMPLES
    seed: int = DEFAULT_SEED
    name: str = "case"
    code_page: str | None = None  # set if the encoding of the file was a guess

    def sampled(self, values: Mapping[str, Any]) -> dict[str, Any]:
        """`inputs`, with these values for some of the ranged keywords."""
        inputs = dict(self.inputs)
        for keyword, value in values.items():
            section = self.ranges[keyword].field.partition(".")[0]
            if section in _SURFACE:
                inputs[section] = replace(inputs[section], **{keyword: value})
            else:
                inputs[keyword] = value
        return inputs

    def refusal(self, error: Exception) -> UserError:
        """A refusal by `lib`, reworded with the fields of the file."""
        keyword, _, rest = str(error).partition(" ")
        if keyword not in BY_KEYWORD:
            return UserError(f"{self.name}: the pack cannot be checked: {error}")
        field = BY_KEYWORD[keyword].field
        for key, fields in REPLACES.items():
            if field in fields and (file := self.given.get(f"fitted.{key}")):
                return UserError(f"{self.name}: fitted.{key} = {file}: {error}")
        value = f"= {self.given[field]}" if field in self.given else "(by default)"
        # The number that `lib` quotes is in SI, and may be a radius or a sample.
        rule = re.sub(r"\w+_\w+", self._as_field, rest.partition("; got ")[0])
        return UserError(f"{self.name}: {field} {value}: {rule}")

    def _as_field(self, word: re.Match[str]) -> str:
        if word[0] not in BY_KEYWORD:
            return word[0]
        field = BY_KEYWORD[word[0]].field
        return f"{field} ({self.given[field]})" if field in self.given else field


def read_case(path: str | Path) -> Case:
    """Read a case file. Any fault in it raises `UserError`, which names the field."""
    text, code_page = read_text(Path(path), max_bytes=limits.CASE_BYTES)
    try:
        case = parse_case(text, str(path), folder=Path(path).parent)
        return replace(case, code_page=code_page)
    except UserError as error:
        if code_page is None or str(error).isascii():
            raise
        raise UserError(
            f"{error} (the file is not UTF-8; read as {code_page})"
        ) from None


def parse_case(text: str, name: str = "case", *, folder: str | Path = ".") -> Case:
    """Read the text of a case; `name` stands for the file in messages.

    The files that [fitted] names are found from `folder`.
    """
    name = printable(name)
    try:
        title, entries, files = validated(tables(text))
        _check_order(entries, "pack.inner_diameter", "pack.outer_diameter")
        if "viscosity" not in files:
            _check_order(entries, "oil.viscosity_100", "oil.viscosity_40")
        _check_grooves(entries)
        unit = entries["pack.unit"].word if "pack.unit" in entries else "brake"
        laws = read_laws(files, Path(folder), unit)
    except CaseError as error:
        raise UserError(f"{name}: {error}") from None
    values, ranges = _values(entries)
    samples = values.pop("samples", DEFAULT_SAMPLES)
    seed = values.pop("seed", DEFAULT_SEED)
    return Case(
        title=title or Path(name).stem,
        inputs=_with_surface(values) | ({"laws": laws} if laws else {}),
        ranges=ranges,
        given={field: entry.written for field, entry in entries.items()}
        | {f"fitted.{key}": file for key, file in files.items()},
        samples=samples,
        seed=seed,
        name=name,
    )


def example_names() -> list[str]:
    return sorted(path.stem for path in EXAMPLES.glob("*.toml"))


def example_text(name: str) -> str:
    """A commented case, in ASCII so that any shell can redirect it to a file."""
    if name not in example_names():
        known = " or ".join(example_names())
        raise UserError(f'there is no example "{excerpt(name)}"; choose {known}')
    return (EXAMPLES / f"{name}.toml").read_text("ascii")


def example_case(name: str) -> Case:
    return parse_case(example_text(name), name)


def _check_order(entries: dict[str, Entry], lesser: str, greater: str) -> None:
    small, large = entries[lesser], entries[greater]
    if small.high >= large.low:
        hint = "; are they swapped?" if small.low > large.high else ""
        if not hint and (small.low < small.high or large.low < large.high):
            hint = "; their ranges must not overlap"
        raise CaseError(
            f"{lesser} = {small.written}: must be less than {greater} "
            f"({large.written}){hint}"
        )


def _check_grooves(entries: dict[str, Entry]) -> None:
    if "grooves.pattern" not in entries:
        return
    pattern = entries["grooves.pattern"].written
    for name in ("land", "count", "width"):
        field, needed = f"grooves.{name}", name in _PATTERNS[pattern]
        if needed and field not in entries:
            raise CaseError(missing(BY_FIELD[field]))
        if field in entries and not needed:
            raise CaseError(f'{field} has no use in the pattern "{pattern}"; remove it')


def _values(entries: dict[str, Entry]) -> tuple[dict[str, Any], dict[str, Range]]:
    values: dict[str, Any] = {}
    ranges = {}
    for field, entry in entries.items():
        key = BY_FIELD[field]
        if entry.word or key.span is None:
            values[key.keyword] = entry.word
            continue
        share = 0.5 if key.keyword in ("r_inner", "r_outer") else 1
        low, high = entry.low * share, entry.high * share
        middle = (low + high) / 2
        values[key.keyword] = int(middle) if key.span.whole else middle
        if low < high:
            ranges[key.keyword] = Range(low, high, key.span.whole, field)
    return values, ranges


def _with_surface(values: dict[str, Any]) -> dict[str, Any]:
    """Gather the keys of [grooves] and [roughness] into the objects `lib` takes."""
    import lib  # late, so that a faulty file is refused before scipy loads

    inputs = dict(values)
    grooves, roughness = (
        {
            key.keyword: inputs.pop(key.keyword)
            for key in KEYS
            if key.section == section and key.keyword in inputs
        }
        for section in _SURFACE
    )
    match grooves.pop("pattern", "none"):
        case "waffle":
            inputs["grooves"] = lib.WaffleGrooves(**grooves)
        case "radial":
            inputs["grooves"] = lib.RadialGrooves(**grooves)
    if roughness:
        inputs["roughness"] = lib.Roughness(**roughness)
    return inputs
