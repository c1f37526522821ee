"""Flags: the four ways of writing them, and the numbered aliases of their sets."""

import re
from collections.abc import Sequence
from enum import Enum

#: A flag as a character, a pair of them, or a decimal number. A byte is its Latin-1 character.
Flag = str
Flags = frozenset[Flag]

NO_FLAGS: Flags = frozenset()

# Python decodes such a byte as a lone surrogate.
_BYTES_AS_LATIN_1 = {0xDC00 + byte: byte for byte in range(0x80, 0x100)}
_LEADING_NUMBER = re.compile(r"\s*\+?0*([0-9]{1,9})")


def leading_number(text: str) -> int:
    """The number that the text starts with, or else 0, as C's `atoi` gives it.

    >>> leading_number("12 # twelve"), leading_number("twelve")
    (12, 0)
    """
    found = _LEADING_NUMBER.match(text)
    return int(found[1]) if found else 0


def as_text(entry: str) -> str:
    """For output. A flag that is a byte outside UTF-8 is shown as its Latin-1 character."""
    return entry.translate(_BYTES_AS_LATIN_1)


class FlagType(Enum):
    """The values of the FLAG directive. BYTE is the default."""

    BYTE = "byte"
    LONG = "long"
    NUMBER = "num"
    UNICODE = "UTF-8"

    def split(self, field: str, encoding: str) -> list[Flag]:
        """The flags in a field that was read in this encoding. In UTF-8, `é` is two bytes.

        >>> FlagType.LONG.split("AaBb", "utf-8"), FlagType.NUMBER.split("7,012", "utf-8")
        (['Aa', 'Bb'], ['7', '12'])
        >>> FlagType.BYTE.split("é", "utf-8"), FlagType.UNICODE.split("é", "utf-8")
        (['Ã', '©'], ['é'])
        """
        if self is FlagType.NUMBER:
            return [_plain_number(number) for number in field.split(",")] if field else []
        if self is FlagType.UNICODE:
            return list(field)
        if encoding == "utf-8" and not field.isascii():
            field = field.encode("utf-8", "surrogateescape").decode("latin-1")
        if self is FlagType.LONG:
            return [field[start : start + 2] for start in range(0, len(field) - 1, 2)]
        return list(field)


def _plain_number(text: str) -> Flag:
    is_plain = text.isdigit() and not text.startswith("0")
    return text if is_plain else str(leading_number(text))


class FlagSyntax:
    """How one dictionary writes its flags. `aliases` are the sets that its AF table numbers."""

    def __init__(self, flag_type: FlagType, encoding: str, aliases: Sequence[Flags] = ()) -> None:
        self.flag_type = flag_type
        self.encoding = encoding
        self.aliases = aliases
        self._decoded: dict[str, Flags] = {}  # Many entries share each field.

    def one(self, field: str) -> Flag | None:
        """The flag that a directive names. It is never an alias, and only the first counts."""
        return next(iter(self.flag_type.split(field, self.encoding)), None)

    def many(self, field: str) -> Flags:
        """The flags after the slash of an entry or an affix. An unknown alias stands for none."""
        flags = self._decoded.get(field)
        if flags is None:
            flags = self._decoded[field] = self._decode(field)
        return flags

    def _decode(self, field: str) -> Flags:
        if not self.aliases:
            return frozenset(self.flag_type.split(field, self.encoding))
        number = leading_number(field)
        return self.aliases[number - 1] if 1 <= number <= len(self.aliases) else NO_FLAGS
