"""A saved model: compressed JSON, and then arrays that are used where they lie in the mapped file.

The JSON has the `examples`, the `weights`, the `settings` (how text is normalised) and the `design`
that the weights were fitted to. `column_order` is there if the training file's was not the usual
one. A model of a treebank has `sentences`, each a list of places among the examples.

The arrays are what the task's index has worked out. The container's description has the offset and
the size of each under `arrays`, and the `byte order` of their numbers.

Format 1 has no arrays. It may lack `design`, and `learned` has a transducer's weights in Base64.
"""

import base64
import json
import sys
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any

from analogy_fst.base.errors import InputError
from analogy_fst.formats import container
from analogy_fst.formats.output import StrPath, write_file
from analogy_fst.formats.text.source import Source
from analogy_fst.stats.loglinear import Weights

KIND = "model"
VERSION = 2

Array = bytes | memoryview
#: By their names.
Arrays = Mapping[str, Array]
#: The array of a transducer's weights. It alone is of use to an index of other examples.
TRANSDUCER = "transducer"

# How zlib data starts at the default level, and no text file does.
_ZLIB_HEADER = b"x\x9c"
_NAMES_SHOWN = 3
#: Each array starts at a multiple of so many bytes.
_ALIGNMENT = 8


@dataclass(frozen=True)
class Design:
    """What weights mean something for: the names of the features, and the task's settings."""

    features: list[str]
    settings: dict[str, float]


@dataclass(frozen=True, kw_only=True)
class SavedModel:
    """The content of a file. Each example is a pair of JSON values."""

    examples: list[Any]
    weights: Weights
    text_options: dict[str, Any]
    design: Design | None
    column_order: tuple[int, ...] | None = None
    learned: Arrays = field(default_factory=dict)
    sentences: Sequence[Sequence[int]] = ()

    def mismatch(self, design: Design, prior: Weights) -> str | None:
        """Why the weights do not suit this design and its prior, or None if they do."""
        # Fitting gives a weight to each feature of the prior, and to none but the design's.
        features = self.weights.keys() - design.features - prior.keys()
        features |= prior.keys() - self.weights.keys()
        if self.design is not None:
            features |= set(self.design.features) ^ set(design.features)
        if features:
            return f"other features ({_some(features)})"
        if self.design is None:
            return "other features or settings"
        settings = {name for name, _ in self.design.settings.items() ^ design.settings.items()}
        return f"other settings ({_some(settings)})" if settings else None


def _some(names: set[str]) -> str:
    shown = ", ".join(map(repr, sorted(names)[:_NAMES_SHOWN]))
    hidden = len(names) - _NAMES_SHOWN
    return f"{shown} and {hidden} more" if hidden > 0 else shown


def is_model(source: Source) -> bool:
    """Whether the file is meant as a saved model, whole or damaged, and not as examples."""
    return source.head.startswith(_ZLIB_HEADER) or source.head.endswith(container.SIGNATURE)


def is_whole_model(source: Source) -> bool:
    """Whether the file both starts and ends as a saved model does."""
    starts_so = source.head.startswith(_ZLIB_HEADER)
    return starts_so and source.mapped()[-len(container.SIGNATURE) :] == container.SIGNATURE


def write(path: StrPath, task: str, model: SavedModel) -> None:
    """Write the file, all or nothing."""
    content = {"examples": model.examples, "weights": model.weights, "settings": model.text_options}
    if model.design is not None:
        content["design"] = asdict(model.design)
    if model.column_order is not None:
        content["column_order"] = list(model.column_order)
    if model.sentences:
        content["sentences"] = model.sentences
    payload, places = bytearray(zlib.compress(json.dumps(content).encode())), {}
    for name, array in model.learned.items():
        payload += bytes(-len(payload) % _ALIGNMENT)
        places[name] = len(payload), len(array)
        payload += array
    about = {"task": task, "arrays": places, "byte order": sys.byteorder}
    write_file(path, container.seal(bytes(payload), KIND, VERSION, **about))


def task_of(source: Source) -> object:
    """The task that the file says it is for."""
    _, about = container.unseal_view(source.mapped(), source.name, KIND, VERSION)
    return about.get("task")


def read(source: Source, task: str) -> SavedModel:
    """The content of a file, which must be a model for this task."""
    payload, about = container.unseal_view(source.mapped(), source.name, KIND, VERSION)
    if about.get("task") != task:
        raise InputError(source.at(None, f"a model for {about.get('task')}, not for {task}"))
    try:
        places = about.get("arrays", {})
        end = min((start for start, _ in places.values()), default=len(payload))
        content = json.loads(zlib.decompressobj().decompress(payload[:end]))
        arrays: dict[str, Array] = {}
        if about.get("byte order") == sys.byteorder:
            arrays = {name: payload[start : start + size] for name, (start, size) in places.items()}
        if content.get("learned"):
            arrays = {TRANSDUCER: base64.b64decode(content["learned"], validate=True)}
        design = None
        if "design" in content:
            features = list(map(str, content["design"]["features"]))
            design = Design(features, _numbers(content["design"]["settings"]))
        return SavedModel(
            examples=list(content["examples"]),
            weights=_numbers(content["weights"]),
            text_options=dict(content["settings"]),
            design=design,
            column_order=tuple(map(int, content.get("column_order", ()))) or None,
            learned=arrays,
            sentences=[list(map(int, one)) for one in content.get("sentences", ())],
        )
    except (ValueError, KeyError, TypeError, AttributeError, zlib.error):
        raise damaged(source) from None


def _numbers(stored: dict[str, Any]) -> dict[str, float]:
    return {name: float(value) for name, value in stored.items()}


def damaged(source: Source) -> InputError:
    """The error for a file whose content is not what was written."""
    return container.damaged(source.name, KIND)
