"""The structures by name, as `--type` takes them."""

from collections.abc import Callable

from analogy_fst.base import limits
from analogy_fst.base.arguments import option
from analogy_fst.base.errors import InputError
from analogy_fst.structures.base import Structure
from analogy_fst.structures.features import FeatureStructures
from analogy_fst.structures.groups import Multisets, Numbers, Ratios, Vectors
from analogy_fst.structures.languages import Languages
from analogy_fst.structures.lattices import Sets, Tags
from analogy_fst.structures.records import Records
from analogy_fst.structures.sequences import Atoms, Words
from analogy_fst.structures.trees import Leaves, TreeMethod, Trees


def structure_named(
    name: str,
    *,
    method: TreeMethod = "auto",
    max_steps: int = limits.MAX_STEPS,
    leaves: Leaves = "atoms",
) -> Structure:
    """The structure of this name. Several names with commas make a record.

    `method` and `leaves` are for trees, and `max_steps` for the structures that search.

    >>> next(structure_named("word,tags").solve(("go", "V"), ("goer", "N"), ("do", "V")))
    ('doer', 'N')
    """
    if "," in name:
        parts = name.split(",")
        return Records(
            *(
                structure_named(one, method=method, max_steps=max_steps, leaves=leaves)
                for one in parts
            )
        )
    makers: dict[str, Callable[[], Structure]] = {
        "word": Words,
        "atom": Atoms,
        "set": Sets,
        "tags": Tags,
        "multiset": Multisets,
        "number": Numbers,
        "ratio": Ratios,
        "vector": Vectors,
        "features": lambda: FeatureStructures(max_steps=max_steps),
        "language": lambda: Languages(max_steps=max_steps),
        "tree": lambda: Trees(method=method, max_steps=max_steps, leaves=leaves),
    }
    if name not in makers:
        raise InputError(f"{option('type')} {name!r} is not one of {', '.join(makers)}")
    return makers[name]()


def is_written_as_json(structure: Structure) -> bool:
    """Whether the structure's `write` gives JSON, which JSON Lines can hold as it is."""
    kinds = (Sets, Multisets, Vectors, FeatureStructures, Languages, Numbers, Records)
    return isinstance(structure, kinds) and not isinstance(structure, Tags)
