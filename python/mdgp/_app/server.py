"""Listens on this computer only, until Ctrl-C."""

import logging
import secrets
import socket
import threading
import webbrowser
from collections.abc import Callable
from contextlib import closing, suppress
from pathlib import Path

import uvicorn

from mdgp._app.desk import Desk
from mdgp._app.routes import application
from mdgp._errors import InputError
from mdgp._settings.format import blank
from mdgp._tables.grid.files import LoadedFile


def _listening(port: int) -> socket.socket:
    try:
        listener = socket.create_server(("127.0.0.1", port))
    except OSError as error:
        raise InputError(
            f"cannot listen on port {port} ({error.strerror}); choose another, or drop --port"
        ) from None
    # Or else each small answer would wait some 40 ms for the one before to be acknowledged.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def serve(
    table: Path | None, port: int, opens_browser: bool, announce: Callable[[str], None]
) -> None:
    """Port 0 is any that is free."""
    with closing(Desk()) as desk, _listening(port) as listener:
        if table:
            desk.open_table(LoadedFile(table.name, LoadedFile.at(table).data), blank())
        port, token = listener.getsockname()[1], secrets.token_urlsafe(32)
        config = uvicorn.Config(
            application(desk, port, token),
            log_level="error",
            lifespan="off",
            ws="none",
            proxy_headers=False,
            server_header=False,
            timeout_graceful_shutdown=1,
        )
        server = uvicorn.Server(config)
        # Ctrl-C cancels the requests that are under way, and uvicorn would log each as a crash.
        logging.getLogger("uvicorn.error").addFilter(lambda _: not server.should_exit)
        with suppress(KeyboardInterrupt):
            announce(address := f"http://127.0.0.1:{port}/?token={token}")
            if opens_browser:
                threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
            server.run([listener])
