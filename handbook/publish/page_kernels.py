"""Lends each page of `read` a kernel, for as long as the page holds a socket."""

import asyncio
from contextlib import suppress
from typing import Any, cast

from jupyter_server.auth.decorator import ws_authenticated
from jupyter_server.base.handlers import JupyterHandler
from jupyter_server.base.websocket import WebSocketMixin
from jupyter_server.services.kernels.connection.channels import (
    ZMQChannelsWebsocketConnection,
)
from tornado.ioloop import IOLoop
from tornado.web import Finish, HTTPError
from tornado.websocket import WebSocketClosedError, WebSocketHandler

from handbook.publish.kernel_pool import KernelPool


class Lease(WebSocketMixin, WebSocketHandler, JupyterHandler):
    """A socket that is answered with a session, which is the page's until it closes.

    The browser closes it however the page ends, even before the answer has come.
    """

    _kernel_id: "asyncio.Task[str] | None" = None

    @property
    def _pool(self) -> KernelPool:
        return cast(KernelPool, self.kernel_manager)

    @ws_authenticated
    async def get(self) -> None:
        await super().get()

    async def open(self) -> None:
        super().open()
        page = self.get_argument("page", "")
        self._kernel_id = asyncio.create_task(self._pool.lend(page))
        try:
            await self.write_message(await self._session_of(await self._kernel_id))
        except (WebSocketClosedError, KeyError, HTTPError):
            self.close()  # the page has left, or its kernel has

    def on_close(self) -> None:
        IOLoop.current().add_callback(self._give_back)

    async def _session_of(self, kernel_id: str) -> Any:
        sessions, path = self.session_manager, f"{kernel_id}.ipynb"
        if await sessions.session_exists(path):
            return await sessions.get_session(path=path)
        return await sessions.create_session(path, type="notebook", kernel_id=kernel_id)

    async def _give_back(self) -> None:
        if self._kernel_id:
            await self._pool.take_back(await self._kernel_id)


class PromptConnection(ZMQChannelsWebsocketConnection):
    async def prepare(self) -> None:
        await super().prepare()
        if self.websocket_handler.connection is None:
            raise Finish  # the page has left, and Jupyter would print a traceback

    def write_message(self, *message: Any, **options: Any) -> None:
        """A page may leave in the middle of a reply, which is no fault."""
        with suppress(WebSocketClosedError):
            sent = self.websocket_handler.write_message(*message, **options)
            sent.add_done_callback(lambda done: done.cancelled() or done.exception())

    def connect(self) -> Any:
        # A reply is several messages, and TCP would hold all but the first for 40 ms.
        self.websocket_handler.set_nodelay(True)
        return super().connect()
