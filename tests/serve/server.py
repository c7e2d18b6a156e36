"""Starts `rasternest serve` for a test, in an empty folder of its own."""

import http.client
import json
import os
import shlex
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path
from urllib.parse import urlsplit

PROGRAM = Path(os.environ["RASTERNEST_PROGRAM"]).resolve()
DATA = Path(__file__).resolve().parents[2] / "data"
ELL = json.dumps({"outline": [[0, 0], [50, 0], [50, 20], [20, 20], [20, 50], [0, 50]]})


class ServerTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def serve(self, *flags, **variables):
        quiet = {
            k: v
            for k, v in os.environ.items()
            if k not in ("BROWSER", "DISPLAY", "WAYLAND_DISPLAY")
        }
        self.server = subprocess.Popen(
            [PROGRAM, "serve", *flags],
            cwd=self.folder,
            env=quiet | variables,
            text=True,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
        )
        self.addCleanup(self.end, self.server)
        self.address = self.server.stdout.readline().strip()
        self.port = urlsplit(self.address).port
        self.token = urlsplit(self.address).query

    def end(self, server):
        server.send_signal(signal.SIGINT)
        _, messages = server.communicate(timeout=30)
        self.assertEqual(server.returncode, 130, messages)
        self.assertNotIn("Sanitizer", messages)

    def request(self, method, target, body=None, **headers):
        """Gives the status, the body and the headers."""
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)
        try:
            connection.request(
                method, target, body, {k.replace("_", "-"): v for k, v in headers.items()}
            )
            response = connection.getresponse()
            return response.status, response.read().decode(), response.headers
        finally:
            connection.close()

    def run_line(self, line):
        """Runs a command line as a user who pasted it would."""
        assert line.startswith("rasternest ")
        done = subprocess.run(
            shlex.quote(str(PROGRAM)) + line.removeprefix("rasternest"),
            shell=True,
            cwd=self.folder,
            text=True,
            capture_output=True,
        )
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout
