"""A host of static files on the loopback address, which a test can make misbehave."""

import functools
import http.server
import threading


class Host:
    def __init__(self, folder):
        self.asked = []
        # One of "hang", "503", "cut" and "no index", or None.
        self.fault = None
        # Pages that are in no file, by their paths.
        self.pages = {}
        self.is_stopped = threading.Event()
        handler = functools.partial(Handler, self, directory=str(folder))
        self.server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler)
        self.port = self.server.server_port
        self.address = f"http://127.0.0.1:{self.port}/"
        threading.Thread(target=self.server.serve_forever, args=[0.05], daemon=True).start()

    def stop(self):
        self.is_stopped.set()
        self.server.shutdown()
        self.server.server_close()


class Handler(http.server.SimpleHTTPRequestHandler):
    def __init__(self, host, *arguments, **options):
        self.host = host
        try:
            super().__init__(*arguments, **options)
        except ConnectionError:
            # A browser may leave in the middle of an answer.
            pass

    def do_GET(self):
        self.host.asked.append(self.path)
        if self.path in self.host.pages:
            self.send_page(self.host.pages[self.path].encode())
        elif self.host.fault == "hang":
            self.host.is_stopped.wait()
        elif self.host.fault == "503":
            self.send_error(503)
        elif self.host.fault == "no index" and self.path.endswith("/"):
            self.send_error(403)
        else:
            super().do_GET()

    def send_page(self, html):
        self.send_response(200)
        self.send_header("Content-Type", "text/html")
        self.send_header("Content-Length", str(len(html)))
        self.end_headers()
        self.wfile.write(html)

    def copyfile(self, source, output):
        is_cut = self.host.fault == "cut" and ".wasm" in self.path
        output.write(source.read(100_000 if is_cut else -1))

    def log_message(self, *_):
        pass
