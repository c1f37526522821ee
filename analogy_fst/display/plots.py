"""Plots, through the optional matplotlib."""

import io
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Protocol

from analogy_fst.errors import InputError
from analogy_fst.formats.output import StrPath, write_file


class Density(Protocol):
    """A percentage with its spread."""

    @property
    def density(self) -> float: ...
    @property
    def spread(self) -> float: ...


def require_plotting(path: StrPath) -> None:
    """Refuse, before any long work, a plot that could not be made."""
    if Path(path).suffix.lower() not in (".png", ".svg", ".pdf"):
        raise InputError(f"{path}: a plot's name must end in .png, .svg or .pdf")
    try:
        import matplotlib  # noqa: F401
    except ImportError:
        raise InputError('plots need matplotlib: pip install ".[plot]"') from None


def plot_densities(
    series: Mapping[str, Mapping[str, Density]],
    path: StrPath,
    title: str,
    marks: Mapping[str, Mapping[str, float]] | None = None,
) -> None:
    """A bar for each series in each group, with its spread. `marks` are values to compare with."""
    require_plotting(path)
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    groups = list(next(iter(series.values())))
    width, data = 0.8 / len(series), io.BytesIO()
    # File names are text, not formulas; and the same data gives the same file.
    settings: Any = {"text.parse_math": False, "svg.hashsalt": "", "svg.fonttype": "none"}
    with rc_context(settings):
        figure = Figure(figsize=(7, 4), dpi=120, layout="constrained")
        axes = figure.subplots()
        for number, (name, found) in enumerate(series.items()):
            places = [at - 0.4 + (number + 0.5) * width for at in range(len(groups))]
            heights, spreads = zip(
                *((found[g].density, found[g].spread) for g in groups), strict=True
            )
            bars = axes.bar(places, heights, width * 0.95, yerr=spreads, capsize=3, label=name)
            axes.bar_label(bars, fmt="%.1f", padding=2, fontsize=9)
            if marks:
                values, label = [marks[name][g] for g in groups], None if number else "paper"
                axes.scatter(
                    [at + 0.35 * width for at in places],
                    values,
                    s=18,
                    c="k",
                    marker="D",
                    label=label,
                )
        axes.set_xticks(range(len(groups)), groups)
        axes.set(ylim=(0, 110), ylabel="Words derived (%)", title=title)
        axes.spines[["top", "right"]].set_visible(False)
        if len(series) > 1:
            figure.legend(loc="outside right center", frameon=False)
        form = Path(path).suffix[1:].lower()
        figure.savefig(data, format=form, metadata={"Date": None} if form == "svg" else None)
    write_file(path, data.getvalue())
