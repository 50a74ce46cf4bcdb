"""Writes a teacher's course or a student's notebooks. A file that exists is kept."""

import locale
import os
import signal
import subprocess
import sys
from collections.abc import Mapping
from importlib.util import find_spec
from pathlib import Path

import nbformat

from handbook import project
from handbook.labs.notebooks import assignment, student_notebook, teacher_notebook
from handbook.labs.problem import LABS
from handbook.project import UserError
from handbook.writing import check_folder, write_whole

CONFIG = """\
# nbgrader's settings for this course. Run its commands from this folder.
c = get_config()

c.CourseDirectory.course_id = "friction-handbook"
# Seconds for one cell. An endless loop is interrupted, and grading goes on.
c.Execute.timeout = 30
c.Execute.interrupt_on_timeout = True
"""


def write_course(out: Path) -> None:
    """We write `source/` and the settings; nbgrader, `release/` and a gradebook."""
    _require("nbgrader")
    files = {Path("nbgrader_config.py"): CONFIG} | {
        Path("source", assignment(lab), f"{assignment(lab)}.ipynb"): nbformat.writes(
            teacher_notebook(lab)
        )
        for lab in LABS
    }
    for path in _write_missing("--out", out, files):
        print(f"Kept {path}, which differs from ours. Delete it to get ours.")
    print("Making the students' versions.", flush=True)
    # Without --force, nbgrader too leaves a released assignment as it is.
    made = subprocess.run(
        [sys.executable, "-P", "-m", "nbgrader", "generate_assignment", "lab[1-6]-*"],
        cwd=out,
        env=nbgrader_environment(),
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        check=False,
    )
    if made.returncode:
        raise UserError(f"--out {out}: nbgrader could not release it:\n{made.stderr}")
    print(
        f"The course is in {out.resolve()}. Hand out release/; source/ has solutions."
    )


def nbgrader_environment() -> dict[str, str]:
    """nbgrader writes its own path in UTF-8, and alembic reads it in the locale's."""
    is_utf8 = locale.getencoding().lower() in ("utf-8", "utf8")
    return project.child_environment() | ({} if is_utf8 else {"LC_ALL": "C.UTF-8"})


def copy_labs(folder: Path, student_id: str) -> None:
    files = {
        Path(f"{assignment(lab)}.ipynb"): nbformat.writes(
            student_notebook(lab, student_id)
        )
        for lab in LABS
    }
    kept = _write_missing("--dir", folder, files)
    print(f"Your notebooks are in {folder.resolve()}.", flush=True)
    if kept:
        print(f"{len(kept)} were there already, and are as you left them.", flush=True)


def open_lab(folder: Path, number: int, *, open_browser: bool) -> int:
    """Run JupyterLab on loopback until it is stopped."""
    _require("jupyterlab")
    command = [
        *(
            sys.executable,
            "-P",
            "-m",
            "jupyterlab",
            "--ip=127.0.0.1",
            "--allow-root",
            "-y",
        ),
        f"--LabApp.default_url=/lab/tree/{assignment(LABS[number - 1])}.ipynb",
        # These would ask the internet for news and updates.
        "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
        *([] if open_browser else ["--no-browser"]),
    ]
    with subprocess.Popen(command, cwd=folder, env=project.child_environment()) as lab:
        # Jupyter's own Ctrl-C asks a question, which needs a terminal.
        for stop in (signal.SIGINT, signal.SIGTERM):
            signal.signal(stop, lambda *_: lab.terminate() if os.name != "nt" else None)
        return lab.wait()


def _require(package: str) -> None:
    if not find_spec(package):
        raise UserError(
            f"this needs {package}. Install the package with its extra, as in "
            '`pip install ".[labs]"`, or use `python run.py` in a checkout'
        )


def _write_missing(flag: str, folder: Path, files: Mapping[Path, str]) -> list[Path]:
    """Returns the files that were there already, and differ from ours."""
    check_folder(flag, folder)
    kept = []
    try:
        for name, text in files.items():
            path, content = folder / name, text.encode()
            if not os.path.lexists(path):
                path.parent.mkdir(parents=True, exist_ok=True)
                write_whole(path, content)
            elif path.read_bytes() != content:
                kept.append(path)
    except OSError as error:
        raise UserError(
            f"{flag} {folder}: {error.strerror}: {error.filename}"
        ) from None
    return kept
