"""Servers on this computer's loopback address, for the length of a test."""

import subprocess
import sys
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer


class _Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        pass


class _Server(ThreadingHTTPServer):
    request_queue_size = 128


@contextmanager
def plain_file_server(folder):
    server = _Server(("127.0.0.1", 0), partial(_Quiet, directory=str(folder)))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    try:
        yield f"http://127.0.0.1:{server.server_port}/"
    finally:
        server.shutdown()
        server.server_close()


@contextmanager
def publisher_serve(folder, *arguments):
    """Runs `publisher serve` and gives its address."""
    command = [sys.executable, "-m", "publisher", "serve", "--port", "0", *map(str, arguments)]
    with subprocess.Popen(
        command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8"
    ) as process:
        try:
            said = []
            for line in process.stdout:
                said.append(line)
                if line.startswith("Serving"):
                    break
            assert said[-1].startswith("Serving"), "".join(said)
            threading.Thread(target=process.stdout.read, daemon=True).start()
            yield next(word for word in said[-1].split() if word.startswith("http"))
        finally:
            process.kill()
