"""Servers on this computer's loopback address, for the length of a test."""

import gzip
import os
import shutil
import socket
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
from werkzeug.serving import WSGIRequestHandler, make_server


class Files(SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        pass


class KnownEndingsOnly(Files):
    """Like IIS, it serves no file with an unknown ending. It compresses, and names a wrong encoding."""

    def do_GET(self):
        path = Path(self.translate_path(self.path))
        kind = {".html": "text/html", ".css": "text/css", ".js": "text/javascript; charset=iso-8859-1"}
        if path.suffix not in kind or not path.is_file():
            self.send_error(404)
            return
        self.send_response(200)
        self.send_header("Content-Type", kind[path.suffix])
        self.send_header("Content-Encoding", "gzip")
        self.end_headers()
        self.wfile.write(gzip.compress(path.read_bytes()))


class CachedForAYear(Files):
    def end_headers(self):
        self.send_header("Cache-Control", "max-age=31536000, immutable")
        super().end_headers()


class _Server(ThreadingHTTPServer):
    request_queue_size = 128


class _QuietApp(WSGIRequestHandler):
    def log(self, *arguments):
        pass


def plain_file_server(folder, handler=Files):
    return _serving(_Server(("127.0.0.1", 0), partial(handler, directory=str(folder))))


def wsgi_server(app):
    """Unlike `publisher serve`, it builds nothing."""
    return _serving(make_server("127.0.0.1", 0, app, threaded=True, request_handler=_QuietApp))


@contextmanager
def _serving(server):
    threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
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


_APACHE = """
ServerRoot {folder}
ServerName 127.0.0.1
Listen 127.0.0.1:{port}
PidFile pid
ErrorLog errors
{user}
LoadModule mpm_event_module {modules}/mod_mpm_event.so
LoadModule authz_core_module {modules}/mod_authz_core.so
LoadModule mime_module {modules}/mod_mime.so
LoadModule mime_magic_module {modules}/mod_mime_magic.so
LoadModule filter_module {modules}/mod_filter.so
LoadModule deflate_module {modules}/mod_deflate.so
LoadModule headers_module {modules}/mod_headers.so
TypesConfig /etc/mime.types
MIMEMagicFile magic
AddOutputFilterByType DEFLATE text/html text/javascript application/javascript
DocumentRoot {folder}/site
<Directory {folder}/site>
AllowOverride FileInfo
</Directory>
"""
# With this rule Apache announces a packed file of an unknown ending as compressed for the transfer alone.
_MAGIC = "0 string \\037\\213 application/octet-stream x-gzip\n"
_NGINX = """
daemon off;
master_process off;
pid pid;
events {{}}
http {{
    include /etc/nginx/mime.types;
    access_log off;
    client_body_temp_path tmp; proxy_temp_path tmp;
    fastcgi_temp_path tmp; uwsgi_temp_path tmp; scgi_temp_path tmp;
    gzip on;
    gzip_types text/javascript application/javascript;
    server {{ listen 127.0.0.1:{port}; root site; }}
}}
"""


def apache(site):
    return _real_server("apache2", site, _APACHE, "-X", "-f", "{folder}/config")


def nginx(site):
    return _real_server("nginx", site, _NGINX, "-p", "{folder}", "-e", "errors", "-c", "config")


@contextmanager
def _real_server(name, site, config, *arguments):
    program = shutil.which(name, path=f"{os.environ['PATH']}:/usr/sbin")
    if not program:
        pytest.skip(f"needs {name}")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    # Apache does not stay root, and no other user may enter the tests' own temporary folder.
    with tempfile.TemporaryDirectory(dir="/tmp") as folder:
        os.chmod(folder, 0o755)
        shutil.copytree(site, Path(folder, "site"))
        user = "User nobody\nGroup nogroup" if os.geteuid() == 0 else ""
        text = config.format(folder=folder, port=port, user=user, modules="/usr/lib/apache2/modules")
        Path(folder, "config").write_text(text)
        Path(folder, "magic").write_text(_MAGIC)
        command = [program, *(argument.format(folder=folder) for argument in arguments)]
        with subprocess.Popen(command, start_new_session=True) as process:
            try:
                while not _answers(port):
                    assert process.poll() is None, f"{name} did not start"
                    time.sleep(0.02)
                yield f"http://127.0.0.1:{port}/"
            finally:
                process.kill()


def _answers(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
