"""Long lists of names that most builds only count and compare."""

from collections.abc import Callable, Iterator, Sequence
from typing import Self, overload

from publisher.basics.value import checksum


class Strings(Sequence[str]):
    """This list is unpacked when it is first read. Its length, its first item and its key cost nothing."""

    __slots__ = ("_length", "_source", "first", "key")

    def __init__(
        self, source: list[str] | Callable[[], list[str]], *, length: int, first: str, key: str
    ) -> None:
        """`key` is a digest that changes with the items. `source` is pickled."""
        self._source, self._length, self.first, self.key = source, length, first, key

    @classmethod
    def of(cls, items: list[str]) -> Self:
        key = checksum("\n".join(items).encode())[:16]
        return cls(items, length=len(items), first=items[0] if items else "", key=key)

    @property
    def items(self) -> list[str]:
        if not isinstance(self._source, list):
            self._source = self._source()
        return self._source

    def __len__(self) -> int:
        return self._length

    def __iter__(self) -> Iterator[str]:
        return iter(self.items)

    @overload
    def __getitem__(self, index: int) -> str: ...

    @overload
    def __getitem__(self, index: slice) -> "Strings": ...

    def __getitem__(self, index: int | slice) -> "str | Strings":
        return Strings.of(self.items[index]) if isinstance(index, slice) else self.items[index]
