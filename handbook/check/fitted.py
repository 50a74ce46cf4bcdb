"""The [fitted] section of a case, which names the stored fits that it uses."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

from handbook.check.document import CaseError
from handbook.fit.stored import read_stored
from handbook.project import UserError
from handbook.text_files import excerpt

if TYPE_CHECKING:
    from lib import FittedLaw

# Each key, with the model that it takes and the fields that it replaces.
MODELS = {
    "viscosity": "viscosity",
    "drag": "drag",
    "friction": "wet friction",
    "wear": "wear",
}
REPLACES = {
    "viscosity": ("oil.viscosity_40", "oil.viscosity_100"),
    "drag": (),
    "friction": ("lining.friction",),
    "wear": ("lining.wear_coefficient",),
}


def named_files(document: dict[str, Any]) -> dict[str, str]:
    """The file of each key of [fitted]. A field that it replaces must be absent."""
    files = document.get("fitted", {})
    if not isinstance(files, dict):
        raise CaseError("fitted must be one section, headed [fitted]")
    for key, file in files.items():
        if key not in MODELS:
            allowed = ", ".join(MODELS)
            raise CaseError(
                f"fitted.{excerpt(key)} is not a key; allowed here: {allowed}"
            )
        if not (isinstance(file, str) and file.strip() and file.isprintable()):
            raise CaseError(
                f"fitted.{key} = {excerpt(repr(file))}: give the name of a file in "
                f"single quotes, such as '{key}.json'"
            )
        for field in REPLACES[key]:
            section, _, name = field.partition(".")
            if isinstance(document.get(section), dict) and name in document[section]:
                raise CaseError(f"fitted.{key} replaces {field}; remove one of them")
    return files


def read_laws(
    files: dict[str, str], folder: Path, unit: str | None
) -> list["FittedLaw"]:
    laws = []
    for key, file in files.items():
        try:
            law, pack = read_stored(folder / file)
        except UserError as error:
            raise CaseError(f"fitted.{key}: {error}") from None
        if law.model != MODELS[key]:
            cure = "; fit with --law yudin" if law.model == "dry friction" else ""
            raise CaseError(
                f"fitted.{key} = {excerpt(file)}: this is a fit of {law.model}, and "
                f"one of {MODELS[key]} is needed{cure if key == 'friction' else ''}"
            )
        if pack not in (None, unit):
            raise CaseError(
                f"fitted.{key} = {excerpt(file)}: this was fitted with --pack "
                f'{excerpt(str(pack))}, but pack.unit is "{unit}"; make them agree'
            )
        laws.append(law)
    return laws


def laws_by_key(inputs: dict[str, Any]) -> dict[str, "FittedLaw"]:
    """The laws among the inputs of a case, by their keys in [fitted]."""
    keys = {model: key for key, model in MODELS.items()}
    return {keys[law.model]: law for law in inputs.get("laws", ())}
