import socket
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import cellcollective
import pytest

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.readers.source import read_network
from tests.readers.documents import SWITCH_RULES, sbml, species, switch_archive
from tests.readers.semantics import assert_rules, inputs


@pytest.fixture
def pages():
    return {}


@pytest.fixture
def server(pages, monkeypatch, tmp_path):
    """The address of a local server for `pages`, with an empty working folder."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            path = self.path.partition("?")[0]
            content = pages.get(path, b"")
            self.send_response(503 if content == b"busy" else 200 if path in pages else 404)
            self.send_header("Content-Type", "application/octet-stream")
            self.send_header("Content-Length", len(content) + 10 * (path == "/cut"))
            self.end_headers()
            self.wfile.write(content)

        def log_message(self, *_):
            pass

    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.chdir(tmp_path)
    with HTTPServer(("127.0.0.1", 0), Handler) as http:
        threading.Thread(target=http.serve_forever, args=[0.01]).start()
        address = f"http://127.0.0.1:{http.server_port}"
        monkeypatch.setattr(cellcollective, "BASEURL_API", address)
        yield address
        http.shutdown()


def test_download_is_fresh_and_leaves_no_trace(server, pages, tmp_path, capsys):
    pages["/my%20model"] = b"A, A"
    assert inputs(read_network(f"{server}/my model")) == ["A"]
    pages["/my%20model"] = switch_archive()
    assert_rules(read_network(f"{server}/my%20model?raw=1"), **SWITCH_RULES)
    assert (capsys.readouterr().out, list(tmp_path.iterdir())) == ("", [])


def test_cell_collective(server, pages, tmp_path, capsys):
    pages["/model/12/export/version/3"] = sbml(species("S_1", constant="true")).encode()
    assert inputs(read_network("cellcollective://12:3")) == ["S_1"]
    assert (capsys.readouterr().out, list(tmp_path.iterdir())) == ("", [])
    with pytest.raises(ClassifierError, match="cellcollective://13: the server answered 404"):
        read_network("cellcollective://13")


@pytest.mark.parametrize(
    ("path", "message"),
    [
        ("/missing", "the server answered 404"),
        ("/cut", "the download broke off"),
        ("/empty", "the file is empty"),
        ("/bad", "line 1"),
    ],
)
def test_errors(server, pages, path, message):
    pages.update({"/cut": b"A, B", "/empty": b"", "/bad": b"A, &"})
    with pytest.raises(ClassifierError, match=f"{server}{path}: {message}"):
        read_network(server + path)


def test_refused_connection(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        with pytest.raises(ClassifierError, match="cannot be downloaded"):
            read_network(f"http://127.0.0.1:{deaf.getsockname()[1]}/model.bnet")


def test_other_scheme():
    with pytest.raises(ClassifierError, match="only http, https"):
        read_network("s3://bucket/model.bnet")


def test_a_cfg_that_fails_to_download_is_an_error_unless_it_is_absent(server, pages):
    pages["/m.bnd"] = b"node A {}"
    assert read_network(f"{server}/m.bnd").saved_states == {}
    pages["/m.bnd.cfg"] = b"A.istate = 1;"
    assert read_network(f"{server}/m.bnd?raw=1").saved_states == {"initial": ({0: 0b10},)}
    pages["/m.cfg"] = b"busy"
    with pytest.raises(ClassifierError, match=r"m\.cfg: the server answered 503.*config="):
        read_network(f"{server}/m.bnd")
