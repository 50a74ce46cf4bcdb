"""The kernels of `read`: one for each recent page, and a spare for the next.

A spare prepares the book's explorers, one at a time. A page's kernel comes back when
the page closes, so that work is done once, and not for each page.
"""

import asyncio
import json
import re
import time
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path
from queue import Empty
from typing import Any
from uuid import uuid4

from jupyter_server.services.kernels.kernelmanager import AsyncMappingKernelManager
from jupyter_server.utils import ApiPath
from tornado.web import HTTPError

from handbook import project
from handbook.publish import pages

MOST_PAGES = 4
# Until then, the page that has just opened needs the processor.
_QUIET_SECONDS = 2
_PATIENCE_SECONDS = 60
_CELLS = re.compile(rb'id="live-cells"[^>]*>(.*?)</script>')

Cell = tuple[str, str]  # its page's imports, and its own code


@dataclass(eq=False)
class _Kernel:
    edited: float  # the code that it runs
    is_spare: bool = True
    prepared: set[Cell] = field(default_factory=set)


class KernelPool(AsyncMappingKernelManager):
    def open(self, site: Path | None) -> None:
        """Without a `site`, no page will ask, and no spare is kept."""
        self._cells = _live_cells(site) if site else {}
        self._ours: dict[str, _Kernel] = {}
        self._starting, self._changed = asyncio.Lock(), asyncio.Event()
        self._quiet_from = 0.0
        self._chores = {asyncio.create_task(self._tend())} if site else set()

    async def lend(self, page: str) -> str:
        self._quiet_from = time.monotonic() + _QUIET_SECONDS
        async with self._starting:
            await self._make_room()
            edited = _last_edit()
            for kernel_id in self._spares():
                is_current = self._ours[kernel_id].edited == edited
                if not (is_current and await self._lives(kernel_id)):
                    await self._stop(kernel_id)
            kernel_id = (self._spares() or [await self._start()])[0]
            self._ours[kernel_id].is_spare = False
        kernel: Any = self.get_kernel(kernel_id)
        kernel.last_activity = datetime.now(UTC)
        # The kernel works while the browser reads the page. The faces must be whole
        # before the page connects, or it would hear of only some of their widgets.
        cells = self._cells.get(page, [])
        if ready := [x for x in cells if x in self._ours[kernel_id].prepared]:
            await self._run(kernel_id, f"make_faces({ready!r})")
        chore = asyncio.create_task(self._prepare(kernel_id, cells))
        self._chores.add(chore)
        chore.add_done_callback(self._chores.discard)
        self._changed.set()
        return kernel_id

    async def start_kernel(self, **_request: Any) -> str:  # type: ignore[override]
        """A kernel that is asked of Jupyter's own API counts as a page's."""
        return await self.lend("")

    async def take_back(self, kernel_id: str) -> None:
        self._quiet_from = time.monotonic() + _QUIET_SECONDS
        is_fit = await self._run(kernel_id, "clear()", patience=5)
        if is_fit and kernel_id in self._ours:
            self._ours[kernel_id].is_spare = True
        else:
            await self._stop(kernel_id)
        self._changed.set()

    def list_kernels(self) -> list[dict[str, Any]]:
        """Those that are lent."""
        lent = [x for x, y in self._ours.items() if x in self and not y.is_spare]
        return [self.kernel_model(x) for x in lent]

    async def shutdown_all(self, now: bool = False) -> None:  # type: ignore[override]
        async with self._starting:
            for chore in self._chores:
                chore.cancel()
            # One that is warming up would not listen.
            await self._async_shutdown_all(now=True)

    def _spares(self) -> list[str]:
        """The best prepared first."""
        spares = [x for x, y in self._ours.items() if y.is_spare]
        return sorted(spares, key=lambda x: -len(self._ours[x].prepared))

    async def _tend(self) -> None:
        """Keeps one spare, and prepares it."""
        cells = [cell for page in self._cells.values() for cell in page]
        while True:
            while (wait := self._quiet_from - time.monotonic()) > 0:
                await asyncio.sleep(wait)
            self._changed.clear()
            async with self._starting:
                spare, *others = self._spares() or [await self._start()]
                for kernel_id in others:
                    await self._stop(kernel_id)
                wanted = [x for x in cells if x not in self._ours[spare].prepared]
            await (self._prepare(spare, wanted[:1]) if wanted else self._changed.wait())

    async def _prepare(self, kernel_id: str, cells: list[Cell]) -> None:
        for cell in cells:
            if (kernel := self._ours.get(kernel_id)) and cell not in kernel.prepared:
                kernel.prepared.add(cell)  # if it fails, its page will say so
                await self._run(kernel_id, f"prepare{cell!r}")

    async def _run(
        self, kernel_id: str, call: str, patience: int = _PATIENCE_SECONDS
    ) -> bool:
        """Whether a function of `warm_up` ran well."""
        if not await self._lives(kernel_id):
            return False
        client: Any = self.get_kernel(kernel_id).client()
        # Replies go by this name, so of two calls that shared it one would get none.
        client.session.session = uuid4().hex
        client.start_channels(iopub=False, stdin=False, hb=False, control=False)
        try:
            client.execute(f"warm_up.{call}", silent=True, stop_on_error=False)
            for _ in range(patience):
                with suppress(Empty):
                    reply = await client.get_shell_msg(timeout=1)
                    return bool(reply["content"]["status"] == "ok")
                if not await self._lives(kernel_id):
                    break
            return False
        finally:
            client.shell_channel.stop()

    async def _lives(self, kernel_id: str) -> bool:
        kernel: Any = self.get_kernel(kernel_id) if kernel_id in self else None
        return bool(kernel and await kernel.is_alive())

    async def _start(self) -> str:
        kernel, line = _Kernel(_last_edit()), "from handbook.publish import warm_up"
        kernel_id = await self._async_start_kernel(
            path=ApiPath(""), extra_arguments=[f"--IPKernelApp.exec_lines={line}"]
        )
        self._ours[kernel_id] = kernel
        return kernel_id

    async def _stop(self, kernel_id: str) -> None:
        if self._ours.pop(kernel_id, None):
            with suppress(KeyError, HTTPError):  # it may have died
                await self.shutdown_kernel(kernel_id, now=True)

    async def _make_room(self) -> None:
        """A page whose kernel is stopped asks for another when it is shown again."""
        used = sorted(
            self.list_kernels(),
            key=lambda x: (x["execution_state"] == "busy", x["last_activity"]),
        )
        for kernel in used[: 1 - MOST_PAGES]:
            await self._stop(kernel["id"])


def _live_cells(site: Path) -> dict[str, list[Cell]]:
    """Those of each page, by its path in the site, in the book's order."""
    found = {}
    for name in pages.listed_pages(project.SOURCE):
        if match := _CELLS.search((site / f"{name}.html").read_bytes()):
            code = json.loads(match[1])
            found[f"{name}.html"] = [(code["imports"], x) for x in code["explorers"]]
    return found


def _last_edit() -> float:
    """When our code last changed."""
    files = project.files_under(project.LIB, project.PACKAGE)
    return max(file.stat().st_mtime for file in files if file.suffix == ".py")
