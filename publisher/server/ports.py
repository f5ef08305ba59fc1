"""Takes a port for this program alone."""

import socket
from contextlib import ExitStack

_LOOPBACK = {"0.0.0.0": "127.0.0.1", "::": "::1"}  # for each address that means "all of them"


def take_port(host: str, port: int) -> list[socket.socket]:
    """Return a listening socket for each address of `host`, or raise OSError if the port is taken."""
    name = None if host in ("", "*") else host.strip("[]")
    found = socket.getaddrinfo(name, port, type=socket.SOCK_STREAM, flags=socket.AI_PASSIVE)
    taken = []
    with ExitStack() as on_failure:
        for family, address in dict.fromkeys((family, str(place[0])) for family, *_, place in found):
            if address in _LOOPBACK:
                # Windows would let us have all addresses while the staff view keeps the loopback one.
                _bound(family, _LOOPBACK[address], port).close()
            taken.append(on_failure.enter_context(_bound(family, address, port)))
            taken[-1].listen()
            port = taken[-1].getsockname()[1]
        on_failure.pop_all()
    return taken


def _bound(family: socket.AddressFamily, address: str, port: int) -> socket.socket:
    listener = socket.socket(family, socket.SOCK_STREAM)
    try:
        # Elsewhere SO_REUSEADDR only allows a quick restart. On Windows it shares a port that is in use.
        option = getattr(socket, "SO_EXCLUSIVEADDRUSE", socket.SO_REUSEADDR)
        listener.setsockopt(socket.SOL_SOCKET, option, 1)
        if family == socket.AF_INET6:
            listener.setsockopt(socket.IPPROTO_IPV6, socket.IPV6_V6ONLY, 1)
        listener.bind((address, port))
    except BaseException:
        listener.close()
        raise
    return listener
