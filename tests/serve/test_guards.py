"""The server's guards and limits, over its socket."""

import gzip
import json
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.parse import quote

from server import DATA, ELL, PROGRAM, ServerTest


class Guards(ServerTest):
    def ask(self, path, **question):
        question = {"lane": "a", "serial": time.monotonic_ns() // 1000, "fields": {}} | question
        status, body, _ = self.request("POST", f"{path}?{self.token}", json.dumps(question))
        return status, json.loads(body)

    def upload(self, name, body):
        status, reply, _ = self.request("POST", f"/upload?{self.token}&name={quote(name)}", body)
        return status, json.loads(reply)

    def test_it_listens_on_loopback_only(self):
        self.serve()
        listening = [
            line.split()[1]
            for table in Path(f"/proc/{self.server.pid}/net").glob("tcp*")
            for line in table.read_text().splitlines()
            if line.split()[1].endswith(f":{self.port:04X}") and line.split()[3] == "0A"
        ]
        self.assertEqual(listening, [f"0100007F:{self.port:04X}"])

    def test_every_request_needs_this_start_s_token(self):
        self.serve()
        earlier = self.token
        self.serve()
        self.assertRegex(self.token, "^token=[0-9a-f]{32}$")
        self.assertEqual(self.request("GET", f"/?{self.token}")[0], 200)
        for query in ("", "token=", earlier, self.token[:-1], self.token + "0"):
            for method, path in (
                ("GET", "/"),
                ("POST", "/setup"),
                ("POST", "/upload"),
                ("POST", "/stop"),
            ):
                status, body, _ = self.request(method, f"{path}?{query}")
                self.assertEqual(status, 403)
                self.assertNotIn(self.token[6:], body)

    def test_host_and_origin_must_be_its_own(self):
        self.serve()
        own, target = f"127.0.0.1:{self.port}", f"/setup?{self.token}"
        for host in (own, f"localhost:{self.port}"):
            self.assertEqual(
                self.request("POST", target, Host=host, Origin=f"http://{host}")[0], 200
            )
        for host in (
            f"shop.example:{self.port}",
            "127.0.0.1",
            f"{own}0",
            f"{own}.shop.example",
            "",
        ):
            self.assertEqual(self.request("POST", target, Host=host)[0], 403, host)
        for origin in (
            "http://shop.example",
            "null",
            f"https://{own}",
            f"http://{own}0",
            "http://127.0.0.1",
        ):
            self.assertEqual(self.request("POST", target, Origin=origin)[0], 403, origin)
        self.assertEqual(self.request("OPTIONS", target)[0], 405)

    def test_the_page_runs_only_its_own_script_and_cannot_be_framed(self):
        self.serve()
        _, page, headers = self.request("GET", f"/?{self.token}", Accept_Encoding="br, gzip")
        nonce = page.split('<script nonce="')[1][:32]
        for rule in (
            "default-src 'none'",
            "frame-ancestors 'none'",
            f"script-src 'nonce-{nonce}';",
        ):
            self.assertIn(rule, headers["Content-Security-Policy"])
        self.assertEqual(headers["Cache-Control"], "no-store")

    def test_a_body_over_its_limit_or_of_unknown_size_is_refused_unread(self):
        self.serve()
        upload = f"/upload?{self.token}"
        self.assertEqual(self.request("POST", upload, Content_Length=str((32 << 20) + 1))[0], 413)
        self.assertEqual(
            self.request("POST", f"/solve?{self.token}", Content_Length=str(2 << 20))[0], 413
        )
        self.assertEqual(self.request("POST", upload, Content_Length="-1")[0], 411)
        self.assertEqual(self.request("POST", upload, Transfer_Encoding="chunked")[0], 411)
        self.assertEqual(
            self.request("POST", upload, gzip.compress(b"0"), Content_Encoding="gzip")[0], 411
        )
        self.assertEqual(self.upload("wide.json", ELL + " " * (2 << 20))[0], 200)

    def test_no_request_reaches_a_file(self):
        (self.folder / "secret.json").write_text(ELL)
        self.serve()
        for path in ("/secret.json", "/../secret.json", f"/{self.folder}/secret.json"):
            self.assertEqual(self.request("GET", f"{path}?{self.token}")[0], 404)
        for name in ("secret.json", str(self.folder / "secret.json"), str(DATA / "hook.dxf")):
            self.assertIn("drop it again", self.ask("/read", drawing=name)[1]["error"])
            self.assertIn("the file is empty", self.upload(name, "")[1]["error"])
        listed = self.upload("list.csv", "part\nsecret.json\n")[1]["drawing"]
        self.assertIn("not a DXF", self.ask("/read", drawing=listed)[1]["error"])
        parts = [{"drawing": self.upload("../made.json", ELL)[1]["drawing"], "index": 0}]
        for tab, field in (
            ("strip", "output"),
            ("strip", "config"),
            ("nest", "remnant"),
            ("nest", "stock"),
        ):
            reply = self.ask("/solve", tab=tab, parts=parts, fields={field: "secret.json"})[1]
            self.assertIn("has no field", reply["error"])
        self.assertEqual(
            self.ask("/solve", parts=parts)[1]["command"], "rasternest strip made.json"
        )
        self.assertEqual([file.name for file in self.folder.iterdir()], ["secret.json"])

    def test_a_malformed_request_is_refused_and_the_server_goes_on(self):
        self.serve()
        for body in ("", "{", "[]", "[" * 100_000, '{"lane": 1}', b"\xff"):
            self.assertEqual(self.request("POST", f"/solve?{self.token}", body)[0], 400)
        for index in (1, -1):
            self.assertEqual(
                self.ask("/solve", parts=[{"drawing": "data/hook.dxf", "index": index}])[0], 400
            )
        self.assertEqual(self.ask("/download", answer=1, format="dxf")[0], 410)
        self.assertEqual(self.ask("/read", drawing="data/hook.dxf")[0], 200)

    def test_jobs_are_few_and_short_and_a_newer_request_cancels_the_older(self):
        self.serve("--threads", "1")
        order = {
            "tab": "nest",
            "parts": [{"drawing": "data/hook.dxf", "index": 0, "quantity": "9"}],
        }
        status, reply = self.ask(
            "/solve", lane="e", **order, fields={"strip-width": "200", "time": "301"}
        )
        self.assertEqual((status, reply["field"]), (400, "time"))
        order["fields"] = {"strip-width": "200", "time": "300"}
        with ThreadPoolExecutor(4) as pool:
            jobs = [
                pool.submit(self.ask, "/solve", lane=lane, serial=1, **order) for lane in "abcd"
            ]
            for lane in "abcd":
                while not self.ask("/progress", lane=lane)[1]["answers"]:
                    self.assertFalse(any(job.done() for job in jobs))
                    time.sleep(0.1)
            self.assertEqual(self.ask("/read", lane="e", drawing="data/hook.dxf")[0], 429)
            self.ask("/read", lane="a", drawing="data/hook.dxf")
            self.assertEqual(jobs[0].result()[0], 409)
            self.assertEqual(self.ask("/read", lane="a", serial=2, drawing="data/hook.dxf")[0], 409)
            for lane in "bcd":
                self.ask("/stop", lane=lane, serial=1)
            for job in jobs[1:]:
                self.assertIn("stopped before its end", job.result()[1]["html"])

    def test_a_port_that_is_taken_is_an_error(self):
        self.serve()
        second = subprocess.run(
            [PROGRAM, "serve", "--port", str(self.port)], capture_output=True, text=True, timeout=30
        )
        self.assertEqual((second.returncode, second.stdout), (3, ""))
        self.assertIn("give another --port", second.stderr)

    def test_the_browser_is_given_the_address(self):
        browser = self.folder / "browser"
        browser.write_text('#!/bin/sh\necho "$1" >part && mv part opened\n')
        browser.chmod(0o700)
        self.serve("--no-open", BROWSER=str(browser))
        self.assertIn("Open that address", self.server.stderr.readline())
        self.serve(BROWSER=str(browser))
        self.assertIn("opening in your browser", self.server.stderr.readline())
        while not (self.folder / "opened").exists():
            time.sleep(0.02)
        self.assertEqual((self.folder / "opened").read_text().strip(), self.address)

    def test_other_commands_do_not_load_the_server_s_libraries(self):
        loaded = subprocess.run(
            [PROGRAM, "--version"], env={"LD_DEBUG": "files"}, capture_output=True, text=True
        ).stderr
        self.assertIn("libfmt", loaded)
        self.assertNotIn("httplib", loaded)
