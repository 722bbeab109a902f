"""A stretch of network in front of the tests' PostgreSQL, which counts and can fall silent."""

import selectors
import socket
import threading
import time
from contextlib import suppress

from sqlalchemy import make_url


class Relay:
    def __init__(self, url, delay=0):
        url, self._delay = make_url(url), delay
        self._server = url.host, url.port or 5432
        self._door = socket.create_server(("127.0.0.1", 0))
        here = url.set(host="127.0.0.1", port=self._door.getsockname()[1])
        self.url = here.render_as_string(hide_password=False)
        self.round_trips = 0
        self._peers, self._clients, self._dead, self._waiting = {}, set(), set(), set()
        self._is_down = self._is_closed = False
        self._thread = threading.Thread(target=self._carry)

    def __enter__(self):
        self._thread.start()
        return self

    def __exit__(self, *_):
        self._is_closed = True
        self._thread.join()
        for end in (self._door, *self._peers):
            end.close()

    def fall_silent(self, for_good=False):
        """Both ends of each connection stay open, and hear nothing more."""
        self._is_down = for_good
        self._dead |= set(self._peers)

    def _carry(self):
        with selectors.DefaultSelector() as ready:
            ready.register(self._door, selectors.EVENT_READ)
            while not self._is_closed:
                for key, _ in ready.select(0.05):
                    if key.fileobj is self._door:
                        for end in self._join():
                            ready.register(end, selectors.EVENT_READ)
                    elif not self._pass_on(key.fileobj):
                        ready.unregister(key.fileobj)

    def _join(self):
        client, server = self._door.accept()[0], socket.create_connection(self._server)
        for end in (client, server):
            end.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._peers |= {client: server, server: client}
        self._clients.add(client)
        if self._is_down:
            self._dead |= {client, server}
        return client, server

    def _pass_on(self, end):
        data, peer = b"", self._peers[end]
        with suppress(OSError):
            data = end.recv(2**16)
        if end not in self._dead:
            if end in self._clients:
                if data and end not in self._waiting:
                    time.sleep(self._delay)
                    self.round_trips += 1
                self._waiting.add(end)
            self._waiting.discard(peer)
            with suppress(OSError):
                peer.sendall(data) if data else peer.shutdown(socket.SHUT_WR)
        return bool(data)
