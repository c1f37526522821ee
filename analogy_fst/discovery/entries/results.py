"""What `entries` returns."""

from dataclasses import dataclass, field

from analogy_fst.formats.corpora.hunspell.entries import parse_entry


@dataclass(frozen=True, slots=True)
class NewEntry:
    """A line that a Hunspell dictionary lacks.

    Attributes:
        entry: As the .dic file would have it, such as "blog/SDG".
        score: From 0 to 1: the share of the words that it lets in that can be expected to be real.
        model: The entry that it is analogous to, with the same flags. A word without flags has
            none if the dictionary has no such entry.
        forms: The words of the corpus that it explains.
        unseen: The other words that it lets in.
        count: How often those of the corpus occur there, together.
        extends: The entry that it adds flags to, if the stem has one already.
    """

    entry: str
    score: float
    model: str | None
    forms: tuple[str, ...]
    unseen: tuple[str, ...] = field(default=(), repr=False)
    count: float = field(default=0, repr=False)
    extends: str | None = field(default=None, repr=False)

    @property
    def stem(self) -> str:
        """What stands before the slash."""
        return parse_entry(self.entry).stem

    @property
    def flags(self) -> str:
        """What stands after it."""
        return parse_entry(self.entry).flag_field
