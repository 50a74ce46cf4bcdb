"""`friction-handbook check`. Whatever can be refused is, before the models load."""

import os
import secrets
import shutil
import sys
from pathlib import Path

from handbook.check.case import read_case
from handbook.project import UserError
from handbook.text_files import printable

# The last line of a report, by which a later run knows that it may replace the file.
_SIGNATURE = b"<!-- Written by friction-handbook check, which may replace it. -->"


def check(
    path: Path,
    *,
    json: bool = False,
    report: Path | None = None,
    samples: int | None = None,
    seed: int | None = None,
) -> int:
    """Print the findings, and return 1 if a limit fails."""
    case = read_case(path)
    if report:
        _check_target(report, path)

    from handbook.check.study import study_case
    from handbook.check.text import as_json, as_text
    from lib import ConvergenceError

    try:
        study = study_case(case, samples=samples, seed=seed, progress=True)
    except (ValueError, ConvergenceError) as error:
        raise case.refusal(error) from None
    if report:
        from handbook.check.report import as_html

        page = as_html(study).encode()
        _check_target(report, path)  # again, as a study can take minutes
        _write_whole(report, page.rstrip() + b"\n" + _SIGNATURE + b"\n")
    if case.code_page:
        print(
            f"friction-handbook: read {case.name} as {case.code_page}; if its title "
            "looks wrong, save it as UTF-8",
            file=sys.stderr,
        )
    try:
        print((as_json if json else as_text)(study).rstrip("\n"), flush=True)
    except BrokenPipeError:
        # A reader such as `head` has seen enough. Python flushes again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return int(study.failed)


def _refusal(report: Path, reason: str | None) -> UserError:
    return UserError(f"--report {printable(str(report))}: {reason}")


def _check_target(report: Path, case: Path) -> None:
    try:
        if report.is_dir():
            raise _refusal(report, "this is a folder; name a file, such as report.html")
        if not report.parent.is_dir():
            raise _refusal(report, "its folder does not exist")
        if not report.exists():
            return
        if report.samefile(case):
            raise _refusal(report, "this is the case itself; choose another name")
        if not _replaceable(report):
            reason = "this file exists and is not one of our reports"
            raise _refusal(report, f"{reason}; choose another name")
    except OSError as error:
        raise _refusal(report, error.strerror) from None


def _replaceable(report: Path) -> bool:
    if not report.is_file():
        return False
    with report.open("rb") as file:
        size = file.seek(0, os.SEEK_END)
        file.seek(max(size - 2 * len(_SIGNATURE), 0))
        return size == 0 or file.read().rstrip().endswith(_SIGNATURE)


def _write_whole(report: Path, page: bytes) -> None:
    target = Path(os.path.realpath(report))
    draft = target.with_name(f".report-{secrets.token_hex(4)}.tmp")
    try:
        try:
            draft.write_bytes(page)
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise _refusal(report, f"cannot write it: {error.strerror}") from None
