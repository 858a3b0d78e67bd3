"""The requests that the page makes."""

import json
import logging
import re
from collections.abc import Callable
from dataclasses import asdict
from importlib.resources import files
from typing import Any
from urllib.parse import quote

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route
from starlette.types import ASGIApp

from mdgp._app import views
from mdgp._app.desk import Desk, Work
from mdgp._app.downloads import download
from mdgp._app.guard import Guard, TooLarge, body_of
from mdgp._app.views import REFUSALS, Json
from mdgp._checks import whole_number
from mdgp._errors import InputError
from mdgp._job.job import Job
from mdgp._job.stored import settings_of
from mdgp._options import naming
from mdgp._settings.format import blank, loaded
from mdgp._settings.pasted import PastedFile, pasted
from mdgp._tables.grid.files import LoadedFile
from mdgp._work.commands import commands, python

_TYPES = {"html": "text/html", "css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}


class _Asked:
    """A request's JSON."""

    def __init__(self, desk: Desk, body: bytes) -> None:
        try:
            self.fields: Json = dict(json.loads(body))
        except (ValueError, TypeError, RecursionError):
            raise InputError("the request is not a JSON object; reload the page") from None
        self.work = desk.work_of(self.fields.get("work"))
        self.draft, self.round = (
            desk.draft(self.work),
            whole_number("round", self.fields.get("round", 0), 0),
        )


def _opened(work: Work | None, notes: list[str]) -> Json:
    return {"work": work and asdict(work), "notes": notes}


class _Api:
    """Each method answers a POST to /api/ and its name."""

    def __init__(self, desk: Desk) -> None:
        self._desk = desk

    def work(self, body: bytes, name: str) -> Json:
        return _opened(self._desk.work, []) | {"searching": self._desk.worker is not None}

    def table(self, body: bytes, name: str) -> Json:
        """The name is only shown."""
        file = LoadedFile(re.split(r"[/\\]", name)[-1][:200] or "table", body)
        return _opened(*self._desk.open_table(file, blank()))

    def paste(self, body: bytes, name: str) -> Json:
        return _opened(*self._desk.open_table(*pasted(body.decode(errors="replace"))))

    def example(self, body: bytes, name: str) -> Json:
        text = (files("mdgp._app") / "example.csv").read_text("utf-8")
        return _opened(*self._desk.open_table(*pasted(text, "example.csv")))

    def settings(self, body: bytes, name: str) -> Json:
        found = self._desk.open_settings(stored := loaded(body))
        return _opened(*found) if found else {"needs": stored["table"]}

    def groups(self, body: bytes, name: str) -> Json:
        """A table of groups, as the settings hold it."""
        job = Job(groups=LoadedFile(name[:200] or "table", body))
        return {"groups": settings_of(job)["sizes"]["groups"]}

    def view(self, body: bytes, name: str) -> Json:
        asked = _Asked(self._desk, body)
        if not asked.fields.get("passing"):  # as the groups of a running search are
            self._desk.work = asked.work
        table = views.table_view(asked.draft, asked.work.table, asked.fields.get("known"))
        return table | views.groups_view(asked.draft, asked.round)

    def clash(self, body: bytes, name: str) -> Json:
        return views.clash(_Asked(self._desk, body).draft)

    def swaps(self, body: bytes, name: str) -> Json:
        asked = _Asked(self._desk, body)
        line = whole_number("line", asked.fields.get("line"), 0)
        return views.swaps(asked.draft, asked.round, line)

    def start(self, body: bytes, name: str) -> Json:
        asked = _Asked(self._desk, body)
        self._desk.start(asked.work, bool(asked.fields.get("keeps")))
        return {}

    def progress(self, body: bytes, name: str) -> Json:
        return worker.state if (worker := self._desk.worker) else {"running": False}

    def stop(self, body: bytes, name: str) -> Json:
        if worker := self._desk.worker:
            worker.stop()
        return {}

    def finish(self, body: bytes, name: str) -> Json:
        """The page has taken the search's groups into this work."""
        self._desk.work = _Asked(self._desk, body).work
        self._desk.close()
        return {}

    def code(self, body: bytes, name: str) -> Json:
        draft = _Asked(self._desk, body).draft
        is_pasted = isinstance(draft.file, PastedFile)
        return commands(draft) | {"python": python(draft), "is_pasted": is_pasted}

    def download(self, body: bytes, name: str) -> Response:
        asked = _Asked(self._desk, body)
        found = download(asked.draft, asked.fields, asked.round)
        about = quote(json.dumps({"name": found.name, "notes": found.notes}))
        return Response(
            found.data, media_type="application/octet-stream", headers={"x-mdgp-file": about}
        )


def _json(fields: Json, status: int = 200) -> Response:
    # In ASCII, so that even half a surrogate pair in a cell can be sent.
    return Response(json.dumps(fields, allow_nan=False), status, media_type="application/json")


def _route(path: str, answer: Callable[[bytes, str], Any]) -> Route:
    def answered(body: bytes, name: str) -> Response:
        with naming("controls"):
            found = answer(body, name)
        return found if isinstance(found, Response) else _json(found)

    async def endpoint(request: Request) -> Response:
        try:
            return await run_in_threadpool(
                answered, await body_of(request), request.query_params.get("name", "")
            )
        except REFUSALS as error:
            return _json({"error": str(error)}, 413 if isinstance(error, TooLarge) else 400)
        except ClientDisconnect:
            return _json({}, 400)
        except MemoryError:
            return _json({"error": "out of memory; use fewer rows or columns"}, 500)
        except Exception as error:
            logging.getLogger("mdgp").exception("a request failed")
            return _json(
                {"error": f"mdgp has a fault ({error!r}); Undo or a reload gets you back"}, 500
            )

    return Route(f"/api/{path}", endpoint, methods=["POST"])


def _page_files() -> list[Route]:
    """All are read now, so that no request ever names a path on disk."""

    def route(name: str, data: bytes) -> Route:
        media_type = _TYPES[name.rpartition(".")[2]]
        return Route(
            f"/{name.removesuffix('index.html')}", lambda _: Response(data, media_type=media_type)
        )

    listed = (files("mdgp._app") / "static").iterdir()
    return [
        route(each.name, each.read_bytes())
        for each in listed
        if each.name.rpartition(".")[2] in _TYPES
    ]


def application(desk: Desk, port: int, token: str) -> ASGIApp:
    api, page = _Api(desk), _page_files()
    requests = [_route(name, getattr(api, name)) for name in vars(_Api) if not name.startswith("_")]
    return Guard(Starlette(routes=[*page, *requests]), port, token, {each.path for each in page})
