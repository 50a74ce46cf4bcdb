"""Where the book's files are, in a checkout or in an installed package."""

import hashlib
import os
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
LIB = PACKAGE.parent / "lib"
THEBE = PACKAGE / "thebe"
INSTALLED = (PACKAGE / "_book").is_dir()
# The folder that holds `_config.yml`, `_toc.yml` and `book/`.
SOURCE = PACKAGE / "_book" if INSTALLED else PACKAGE.parent

# Set in a build's kernels, where explorers show frames instead of widgets.
FRAMES_VARIABLE = "FRICTION_HANDBOOK_FRAMES"
# Set in a draft build: the only pages that are run again.
DRAFT_VARIABLE = "FRICTION_HANDBOOK_DRAFT"


class UserError(Exception):
    """Bad input: the command line prints the message and exits with 2."""


def files_under(*folders: Path) -> Iterator[Path]:
    """Every file below the folders, less caches and editors' hidden files."""
    for folder in folders:
        for parent, children, names in os.walk(folder):
            children[:] = sorted(c for c in children if not c.startswith((".", "__")))
            yield from (Path(parent, n) for n in sorted(names) if not n.startswith("."))


def fingerprint(files: Iterable[Path]) -> str:
    """Changes with the files' contents, and with the packages installed."""
    digest = hashlib.sha256(sys.version.encode())
    for file in files:
        digest.update(os.fsencode(file.name))
        digest.update(file.read_bytes() if file.is_file() else b"missing")
    # A dist-info folder's name holds the version, and listing names is instant.
    sites = {entry for entry in sys.path if entry.endswith("-packages")}
    for name in sorted(
        p.name for site in sites for p in Path(site).glob("*.dist-info")
    ):
        digest.update(os.fsencode(name))
    return digest.hexdigest()


def child_environment() -> dict[str, str]:
    """For builds and kernels: this very code, UTF-8, and one core each."""
    environment = {**os.environ, "PYTHONUTF8": "1", "OPENBLAS_NUM_THREADS": "1"}
    environment.pop(FRAMES_VARIABLE, None)
    environment.pop("PYTHONIOENCODING", None)
    # nbgrader looks for alembic on PATH, and our environment may not be activated.
    programs = (sysconfig.get_path("scripts"), os.environ.get("PATH", os.defpath))
    environment["PATH"] = os.pathsep.join(programs)
    if not INSTALLED:
        paths = (str(SOURCE), os.environ.get("PYTHONPATH"))
        environment["PYTHONPATH"] = os.pathsep.join(filter(None, paths))
    return environment
