"""OpenFst's binary "vector" format, which is how machines pass to the kernel and back.

A file is a header, optional symbol tables, and then each state: its final weight (4 bytes), its
number of arcs (8), and its arcs (16 each). The kernel reads and writes that last part, the body.
"""

from __future__ import annotations

import struct
from typing import TYPE_CHECKING, NamedTuple

from analogy_fst import kernel

if TYPE_CHECKING:
    import pynini

MAGIC = struct.pack("<i", 2125659606)
_COUNTS = struct.Struct("<II")

# The header names the kinds of machine and of arc, each after its length, and then has numbers.
_TYPES = MAGIC + b"\x06\0\0\0vector" + b"\x08\0\0\0standard"
HEADER_NUMBERS = struct.Struct("<iiQqqq")
_HEADER_SIZE = len(_TYPES) + HEADER_NUMBERS.size

_FILE_VERSION = 2
_EXPANDED_AND_MUTABLE = 3


def without_tables(fst: pynini.Fst) -> pynini.Fst:
    """A copy that has no symbol tables."""
    return fst.copy().set_input_symbols(None).set_output_symbols(None)


class Header(NamedTuple):
    """What follows the two names in a file of any FST type."""

    version: int
    flags: int
    properties: int
    start: int
    #: Negative in a file that was written to a pipe.
    states: int
    arcs: int


class Body(NamedTuple):
    """The states of a machine over the tropical semiring. It has at least one."""

    data: bytes
    states: int
    start: int

    @classmethod
    def of(cls, fst: pynini.Fst) -> Body:
        """The body of a machine."""
        plain = without_tables(fst)
        if plain.start() < 0:
            plain.delete_states().set_start(plain.add_state())
        data = plain.write_to_string()[_HEADER_SIZE:]
        return cls(data, plain.num_states(), plain.start())

    @classmethod
    def from_kernel(cls, body: kernel.MachineBody) -> Body:
        """A body that the kernel wrote."""
        return cls(body.data, body.states, body.start)

    def packed(self) -> bytes:
        """As one string of bytes, for a cache."""
        return _COUNTS.pack(self.states, self.start) + self.data

    @classmethod
    def unpacked(cls, packed: bytes | memoryview) -> Body:
        """The inverse of `packed`."""
        return cls(bytes(packed[_COUNTS.size :]), *_COUNTS.unpack_from(packed))

    def to_automaton(self) -> kernel.Automaton:
        """The kernel's view of a deterministic acceptor. Raises ValueError for anything else."""
        return kernel.Automaton(self.data, self.states, self.start)

    def to_fst(self) -> pynini.Fst:
        """The machine. OpenFst trusts the bytes, so they must be known to be sound."""
        from analogy_fst.base.openfst import pynini

        header = Header(
            version=_FILE_VERSION,
            flags=0,
            properties=_EXPANDED_AND_MUTABLE,
            start=self.start,
            states=self.states,
            arcs=0,
        )
        return pynini.Fst.read_from_string(_TYPES + HEADER_NUMBERS.pack(*header) + self.data)
