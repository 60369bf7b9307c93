"""The site on a loopback port and the test's own database, behind Wi-Fi that can be made to fail."""

import socket
import threading
from concurrent.futures import ThreadPoolExecutor

from django.core.servers.basehttp import ThreadedWSGIServer
from django.core.wsgi import get_wsgi_application
from django.db import connections
from django.test.testcases import QuietWSGIRequestHandler

LAN_NAME = "truss-server.test"


class _Handler(QuietWSGIRequestHandler):
    def get_environ(self):
        return super().get_environ() | {"socket": self.connection}


class Server:
    def __init__(self):
        self.application, self.lock, self.database = get_wsgi_application(), threading.Lock(), connections["default"]
        self.database.inc_thread_sharing()
        self.is_up = True
        self.answered = []  # (method, path, status)
        self.http = ThreadedWSGIServer(("127.0.0.1", 0), _Handler, connections_override={"default": self.database})
        self.http.set_app(self._answer)
        self.lose_reply = lambda method, path: False
        threading.Thread(target=self.http.serve_forever, args=[0.02], daemon=True).start()
        self.lan_url, self.secure_url = (f"http://{host}:{self.http.server_port}" for host in (LAN_NAME, "127.0.0.1"))

    def _answer(self, request, start_response):
        method, path, head = request["REQUEST_METHOD"], request["PATH_INFO"], []
        with self.lock:
            if self.is_up:
                response = self.application(request, lambda *given: head.extend(given))
                body = b"".join(response)
                getattr(response, "close", lambda: None)()
                self.answered.append((method, path, int(head[0][:3])))
        if not head or self.lose_reply(method, path):
            request["socket"].shutdown(socket.SHUT_RDWR)
            raise ConnectionAbortedError
        start_response(*head)
        return [body]

    def do(self, work):
        """Runs database work in a thread of its own, since Django refuses to under Playwright's event loop."""

        def shared():
            connections["default"] = self.database
            with self.lock:
                return work()

        with ThreadPoolExecutor(1) as pool:
            return pool.submit(shared).result()

    def statuses(self, method, ending):
        return [status for used, path, status in self.answered if used == method and ending in path]

    def stop(self):
        with self.lock:
            self.is_up = False
        self.http.shutdown()
        self.http.server_close()
        self.database.dec_thread_sharing()
