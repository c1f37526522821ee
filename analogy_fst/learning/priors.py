"""Each task's weights before fitting, which matter most when examples are few.

They are one log-linear fit to held-out training rows of many languages together, and
`scripts/bench_learning.py priors` makes them again.
"""

import json
from pathlib import Path

_PRIORS: dict[str, dict[str, float]] = json.loads(Path(__file__).with_suffix(".json").read_bytes())

INFLECT, ANALYZE = _PRIORS["inflect"], _PRIORS["analyze"]
PRONOUNCE, SEGMENT = _PRIORS["pronounce"], _PRIORS["segment"]
