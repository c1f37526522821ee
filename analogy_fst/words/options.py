"""The keyword options that the solving and checking functions share."""

from dataclasses import dataclass
from typing import Literal, TypedDict

from analogy_fst import limits
from analogy_fst.errors import require_choice, require_count
from analogy_fst.symbols import NORMALIZERS, Normalization, Tokens

Engine = Literal["fst", "lazy"]


class Options(TypedDict, total=False):
    """The fields of `Settings`, as keyword arguments."""

    max_degree: int | None
    engine: Engine | None
    tokens: Tokens
    normalize: Normalization
    max_solutions: int
    max_states: int


@dataclass(frozen=True, kw_only=True)
class Settings:
    """Checked options. `solve` says what each means."""

    max_degree: int | None = None
    engine: Engine | None = None
    tokens: Tokens = "chars"
    normalize: Normalization = "nfc"
    max_solutions: int = limits.MAX_SOLUTIONS
    max_states: int = limits.MAX_STATES

    def __post_init__(self) -> None:
        if self.max_degree is not None:
            require_count("max_degree", self.max_degree)
        require_choice("engine", self.engine, ("fst", "lazy", None))
        require_choice("tokens", self.tokens, ("chars", "words"))
        require_choice("normalize", self.normalize, tuple(NORMALIZERS))
        require_count("max_solutions", self.max_solutions, 1)
        require_count("max_states", self.max_states, 1)
