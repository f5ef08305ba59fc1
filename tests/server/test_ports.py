"""Against a mock of Winsock, where SO_REUSEADDR shares a port, and one address can be taken out of all."""

import socket

import pytest

from publisher.server.ports import take_port

EXCLUSIVE, ALL = -5, "0.0.0.0"


@pytest.fixture(autouse=True)
def winsock(monkeypatch):
    bound = []

    class Socket:
        def __init__(self, family, kind):
            self.options = set()

        def setsockopt(self, level, option, value):
            self.options.add(option)

        def bind(self, place):
            for other in (other for other in bound if other.place[1] == place[1]):
                is_shared = socket.SO_REUSEADDR in self.options & other.options
                is_same, is_covered = other.place == place, other.place[0] == ALL
                if (is_same and not is_shared) or (is_covered and EXCLUSIVE in other.options):
                    raise OSError(10048, "Only one usage of each socket address is normally permitted")
            self.place = place
            bound.append(self)

        def listen(self):
            pass

        def getsockname(self):
            return self.place

        def close(self, *_):
            if self in bound:
                bound.remove(self)

        def __enter__(self):
            return self

        __exit__ = close

    monkeypatch.setattr(socket, "SO_EXCLUSIVEADDRUSE", EXCLUSIVE, raising=False)
    monkeypatch.setattr(socket, "socket", Socket)


@pytest.mark.parametrize("first", ["127.0.0.1", ALL])
@pytest.mark.parametrize("second", ["127.0.0.1", ALL])
def test_on_windows_two_servers_never_share_a_port(first, second):
    take_port(first, 8000)
    with pytest.raises(OSError, match="Only one usage"):
        take_port(second, 8000)
    assert take_port(second, 8001)[0].getsockname() == (second, 8001)
