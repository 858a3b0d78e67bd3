"""The server by itself: who may ask, and that nothing which is asked can harm it."""

import json
import os
import signal
import socket
import subprocess
import sys
import time

import pytest

from mdgp._app.routes import _Api
from reference import ROOT
from running_app import running_app

TABLE = ROOT / "examples/class.csv"
PATHS = [f"/api/{name}" for name in vars(_Api) if name[0] != "_"]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("app")


@pytest.fixture(scope="module")
def app(folder):
    with running_app(TABLE, folder=folder) as app:
        yield app


def work_on(app, data=None, **settings):
    work = app.ask("table?name=t.csv", data or TABLE.read_bytes())["work"]
    fresh = {"format": "mdgp", "version": 1, "sizes": {"size": 4}}
    return {"work": work | {"settings": fresh | settings}}


def searched(app, asked):
    app.ask("start", asked)
    while (state := app.ask("progress"))["running"]:
        time.sleep(0.05)
    return state


def test_the_table_that_it_was_started_with_is_open(app):
    assert app.ask("work")["work"]["settings"]["table"] == "class.csv"


@pytest.mark.parametrize("path", [*PATHS, "/api/", "/example.csv", "/../example.csv"])
@pytest.mark.parametrize("token", [None, "", "wrong", "é"])
def test_a_request_without_the_token_is_refused(app, path, token):
    for method in "GET", "POST":
        status, _, body = app.send(path, method=method, **{"x-mdgp-token": token})
        assert status == 403 and list(json.loads(body)) == ["error"]


@pytest.mark.parametrize("path", ["/", "/api/work"])
def test_other_hosts_and_origins_are_refused(app, path):
    method, own = "GET" if path == "/" else "POST", f"127.0.0.1:{app.port}"
    for headers, status in (
        ({"Origin": f"http://{own}"}, 200),
        ({"Host": f"localhost:{app.port}"}, 200),
        ({"Host": f"example.org:{app.port}"}, 403),
        ({"Host": f"{own}.example.org"}, 403),
        ({"Origin": "http://example.org"}, 403),
        ({"Origin": "http://127.0.0.1:1"}, 403),
        ({"Origin": "null"}, 403),
    ):
        assert app.send(path, method=method, **headers)[0] == status, headers


@pytest.mark.skipif(sys.platform != "linux", reason="only there is all of 127/8 this machine")
def test_it_listens_on_one_loopback_address(app):
    with socket.socket() as other:  # the port would be taken here too, were it on all addresses
        other.bind(("127.0.0.2", app.port))
        assert other.getsockname()[1] == app.port


def test_every_answer_has_the_policy(app):
    for path in "/", "/main.js", "/nothing":
        policy = app.send(path, method="GET")[1]["content-security-policy"]
        assert policy.startswith("default-src 'none'") and "unsafe" not in policy


def test_no_path_in_a_request_is_read_or_written(app, folder):
    for path in "/../desk.py", "/%2e%2e/desk.py", f"/{TABLE}":
        assert app.send(path, method="GET")[0] == 404
    opened = app.ask(f"table?name={folder}/roster.csv", b"a,b\n1,2\n3,5\n")
    assert opened["work"]["settings"]["table"] == "roster.csv" and not any(folder.iterdir())
    assert "error" in app.ask(f"table?name={TABLE}")
    assert "error" in app.ask("view", {"work": opened["work"] | {"table": str(TABLE)}})


def test_an_upload_is_capped(app):
    status, _, body = app.send("/api/table", b"1" * 20_000_001)
    assert status == 413 and b"mdgp group" in body


@pytest.mark.parametrize(
    "body",
    [b"", b"[1]", b"{", b"\xff", b"[" * 100_000, {"work": 3}, {"work": {"table": []}}],
    ids=range(7),
)
def test_a_malformed_request_gets_a_message(app, body):
    for name in "view", "clash", "swaps", "start", "finish", "code", "download", "settings":
        assert app.send(f"/api/{name}", body)[0] == 400, name


@pytest.mark.parametrize(
    "path",
    sorted((ROOT / "tests/cases").glob("*.*sv")) + sorted((ROOT / "tests/cases").glob("*.xlsx")),
    ids=lambda path: path.name,
)
def test_every_case_can_be_shown_and_saved(app, path):
    asked = work_on(app, path.read_bytes(), sizes={"groups": 2})
    view = app.ask("view", asked)
    assert [row["line"] for row in view["table"]["grid"]["rows"]] == view["table"]["lines"]
    assert ("plan" in view) != ("refusal" in view)
    saved = app.send("/api/download", asked | {"kind": "settings"})[2]
    assert app.ask("settings", saved)["notes"] == []


@pytest.mark.parametrize(
    "settings",
    [
        {"sizes": {"groups": {}}},
        {"sizes": {"groups": {"name": ["A", "B"], "max_size": [1]}}},
        {"sizes": {"groups": [], "copies": 0}},
        {"sizes": {"size": 4, "optional": []}},
        {"absent": "gone", "rounds": 2},
        {"absent": {"pairs": [[99, 1]]}},
        {"search": {"seed": -1}},
        {"aims": {"strata": []}},
        {"rules": [{"kind": "Capacity", "across": [], "by": "sex"}]},
        {"rules": [{"kind": "Pin", "data": {"pairs": [[[1], 2]]}}]},
        {"rules": [{"kind": "Quota", "by": "sex", "at_most": 1.5}]},
        {"rules": [{"kind": "Spread", "by": "sex", "weight": 0}]},
    ],
    ids=json.dumps,
)
def test_a_wrong_value_leaves_the_table_on_show_and_says_why(app, settings):
    view = app.ask("view", work_on(app, **settings))
    assert view["table"]["lines"] and view["refusal"]


def test_messages_name_the_pages_controls(app):
    view = app.ask("view", work_on(app, (ROOT / "tests/cases/resubmitted.csv").read_bytes()))
    assert "“Only the last row for each”" in view["table"]["warnings"][0]["text"]


def test_a_failed_search_gives_its_reason(app):
    wheel = [{"kind": "Apart", "lines": [2 + k, 2 + (k + 1) % 5, 7]} for k in range(5)]
    asked = work_on(app, sizes={"groups": 3}, rules=wheel)
    for text in app.ask("clash", asked)["clash"], searched(app, asked)["error"]:
        assert "“Keep apart”" in text and "S06" in text and "“If possible”" in text
    assert searched(app, work_on(app))["groupings"]


def test_a_search_that_dies_gives_a_message():
    from mdgp._app.worker import Worker
    from mdgp._settings.format import blank
    from mdgp._tables.grid.files import LoadedFile

    worker = Worker(
        LoadedFile.at(TABLE), blank() | {"sizes": {"size": 4}, "search": {"effort": 1e6}}, False
    )
    worker.kill()
    while worker.state["running"]:
        time.sleep(0.01)
    assert "ended without an answer" in worker.state["error"]


@pytest.mark.skipif(os.name == "nt", reason="needs signals")
def test_ctrl_c_ends_it_and_a_port_in_use_is_told():
    with running_app() as app:
        command = [sys.executable, "-m", "mdgp", "app", "--no-browser", f"--port={app.port}"]
        second = subprocess.run(command, capture_output=True, text=True)
        assert second.returncode == 2 and f"port {app.port}" in second.stderr
        app.ask("work")
        app.process.send_signal(signal.SIGINT)
        assert app.process.wait() == 0


@pytest.mark.skipif(os.name == "nt", reason="needs signals")
def test_ctrl_c_during_an_upload_prints_no_traceback(capfd):
    with running_app() as app, socket.create_connection(("127.0.0.1", app.port)) as upload:
        upload.sendall(
            f"POST /api/table HTTP/1.1\r\nHost: 127.0.0.1:{app.port}\r\nContent-Length: 99\r\n"
            f"x-mdgp-token: {app.address.partition('token=')[2]}\r\n"
            "Expect: 100-continue\r\n\r\n".encode()
        )
        assert b"100 Continue" in upload.recv(100)  # The server now waits for the body.
        app.process.send_signal(signal.SIGINT)
        assert app.process.wait() == 0
    assert [line[:5] for line in capfd.readouterr().err.splitlines()] == ["note:"]


def test_without_the_extra_it_says_what_to_install():
    program = "import sys; sys.modules['uvicorn'] = None; from mdgp._cli.main import main\n"
    program += "sys.exit(main(['app']))"
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert done.returncode == 2 and 'pip install ".[app]"' in done.stderr


@pytest.mark.parametrize(
    "text",
    [
        "Ana Cruz\nBo Lind\nDi Rao\n",
        "1. Ana Cruz\n2. Bo Lind\n3. Di Rao",
        "Ana Cruz, Bo Lind, Di Rao",
        "Name\r\nAna Cruz\r\nBo Lind\r\nDi Rao",
        "• Ana Cruz\n\n• Bo Lind\n\n• Di Rao",
    ],
)
def test_a_pasted_list_keeps_every_name_and_is_saved_with_the_work(text):
    with running_app() as app:
        asked = {"work": app.ask("paste", text.encode())["work"]}
        saved = app.send("/api/download", asked | {"kind": "settings"})[2]
        app.ask("example")
        rows = app.ask("view", {"work": app.ask("settings", saved)["work"]})["table"]["grid"][
            "rows"
        ]
    assert [row["name"] for row in rows] == ["Ana Cruz", "Bo Lind", "Di Rao"]


def test_the_table_that_we_wrote_takes_over_the_work(app):
    asked = work_on(app, reading={"weights": {"maths": 2}})
    asked["work"]["settings"]["groupings"] = groupings = searched(app, asked)["groupings"]
    app.ask("finish", asked)
    opened = app.ask("table?name=again.csv", app.send("/api/download", asked | {"kind": "csv"})[2])
    assert opened["work"]["settings"]["groupings"] == groupings
    assert opened["work"]["settings"]["reading"] == {"weights": {"maths": 2}, "ignore": ["group"]}
