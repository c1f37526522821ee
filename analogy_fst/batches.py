"""From a file of queries to a file of answers, as the command line's batches do.

A task says what to do with each row, and `run_batch` runs it: in constant memory, on workers if
asked, and with a checkpoint to resume from. See docs/jobs.md.
"""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from analogy_fst.api.lexicon import Lexicon
from analogy_fst.api.tasks.derivations import Deriving
from analogy_fst.api.tasks.equations import AMONG, FIRST, SCORED, Answering
from analogy_fst.api.tasks.structures import StructureSolver
from analogy_fst.api.tasks.words import NwaySolver, Solver, WordSolver
from analogy_fst.base import limits
from analogy_fst.base.arguments import (
    option,
    require_choice,
    share,
    suggesting_keywords,
    taking,
    whole_number,
    whole_number_or_none,
)
from analogy_fst.base.errors import InputError
from analogy_fst.equations.options import EquationSettings, GuideOptions, files_named_by
from analogy_fst.formats.folders import with_affix_files
from analogy_fst.formats.output import StrPath, guarding
from analogy_fst.formats.sink import Sink
from analogy_fst.formats.tables.writer import FORMATS, TSV
from analogy_fst.formats.text.notation import FOUR_TERMS
from analogy_fst.formats.text.options import Columns, ReadOptions
from analogy_fst.formats.text.source import Source
from analogy_fst.jobs.batch import answer_rows, open_runner
from analogy_fst.jobs.chunks import Jobs
from analogy_fst.jobs.fingerprint import task_options
from analogy_fst.jobs.row_task import FOUND, LIMIT, RowTask
from analogy_fst.structures import Structure, Words

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from analogy_fst.learning import Learner

__all__ = ["Summary", "checking", "deriving", "predicting", "run_batch", "solving"]


@dataclass(frozen=True)
class Summary:
    """How many rows of a batch fared how.

    Attributes:
        answered: Those that have an answer.
        limited: Those given up at a limit. Each keeps its place, and has a warning.
        skipped: The bad ones, with `skip_bad`.
        scored: With `solving(score=True)`, those that give an expected answer.
        first_right: Of those, the ones whose first solution is it.
        any_right: The ones that have it among their `n` solutions.
    """

    answered: int
    limited: int
    skipped: int
    scored: int
    first_right: int
    any_right: int


@suggesting_keywords
def run_batch(
    task: RowTask[Any],
    path: StrPath,
    output: StrPath,
    *,
    format: str | None = None,
    header: bool = False,
    jobs: Jobs = 1,
    resume: bool = False,
    encoding: str | None = None,
    input_format: str | None = None,
    columns: Columns | None = None,
    input_header: bool | None = None,
    skip_bad: bool = False,
) -> Summary:
    """Answer each row of the file at `path`, and write the answers to `output`, all or nothing.

    Args:
        task: What `solving`, `checking`, `deriving` or `predicting` returns.
        format: As for `--format`. By default the output's ending decides, or else it is TSV.
        header: Start TSV or CSV with the column names.
        jobs: A number of processes, an executor or a Dask client.
        resume: Go on from the checkpoint beside the output, and keep it if this run fails.

    `encoding`, `input_format`, `columns`, `input_header` and `skip_bad` are as for `Lexicon.load`.
    The first and the last apply to the files that rows name too.
    """
    if not isinstance(task, RowTask):
        raise InputError(f"a task comes from solving, checking, deriving or predicting: {task!r}")
    require_choice("format", format, (*FORMATS, None))
    sink = Sink.choose(output, format, header=header, default=TSV)
    task = replace(task, form=sink.form)
    reading: dict[str, Any] = {
        "encoding": encoding,
        "input_format": input_format,
        "columns": columns,
        "input_header": input_header,
        "skip_bad": skip_bad,
    }
    source = Source(path, task.normalizing(ReadOptions(**reading)))
    # The reader's own forms of the options: `columns` may be any iterable.
    options = task_options(task) | {name: getattr(source.options, name) for name in reading}
    options["header"] = header
    inputs = [path, *task.files]
    with (
        guarding([sink.output], with_affix_files(inputs)),
        open_runner(jobs, sink.output, inputs, options, resume=resume) as runner,
    ):
        counts: Counter[str] = answer_rows(task, source, sink, runner)
    return Summary(
        counts[FOUND], counts[LIMIT], source.skipped, counts[SCORED], counts[FIRST], counts[AMONG]
    )


@taking(GuideOptions)
def solving(
    structure: Structure | None = None,
    *,
    n: int | None = 1,
    max_degree: int | None = None,
    shape: tuple[int, int] = FOUR_TERMS,
    languages: bool = False,
    explain: bool = False,
    score: bool = False,
    **guides: "Unpack[GuideOptions]",
) -> RowTask[Any]:
    """The task of `analogy solve --batch`.

    Args:
        structure: What the terms are. The default is `Words()`, which takes the options of `solve`.
        n: How many solutions each equation gets; None for all.
        max_degree: Leave out solutions of a higher degree.
        shape: How many words stand on each side of `::`.
        languages: Read `a|b` as a set of words and `@FILE` as a file.
        explain: Add the factors, or why there is no solution.
        score: Compare the solutions with the column after the equation; see `Summary`.

    The other options, `lexicon`, `lang` and `examples`, are as for `solve`.
    """
    solver = _solver(structure, max_degree, shape, languages)
    solver = solver.guided(guides)
    solver = replace(solver, n=whole_number_or_none("n", n, 1))
    files = tuple(files_named_by(guides))
    return Answering(solver=solver, explain=explain, score=score, guide_files=files)


@taking(GuideOptions)
def checking(
    structure: Structure | None = None,
    *,
    max_degree: int | None = None,
    shape: tuple[int, int] = FOUR_TERMS,
    languages: bool = False,
    explain: bool = False,
    **guides: "Unpack[GuideOptions]",
) -> RowTask[Any]:
    """The task of `analogy check --batch`. The arguments are as for `solving`."""
    solver = replace(_solver(structure, max_degree, shape, languages).guided(guides), checking=True)
    return Answering(solver=solver, explain=explain, guide_files=tuple(files_named_by(guides)))


def _solver(
    structure: Structure | None, max_degree: int | None, shape: tuple[int, int], languages: bool
) -> Solver:
    structure = Words() if structure is None else structure
    if not isinstance(structure, Structure):
        raise InputError(f"expected a structure such as Words() or Trees(), not {structure!r}")
    counts = shape if isinstance(shape, Iterable) else ()
    sides = tuple(whole_number("shape", count, 1) for count in counts)
    if len(sides) != 2:
        raise InputError(f"{option('shape')} is two numbers, as in (3, 3), not {shape!r}")
    settings = structure.settings if isinstance(structure, Words) else EquationSettings()
    if max_degree is not None:
        settings = settings.with_max_degree(max_degree)
    if isinstance(structure, Words) and sides == FOUR_TERMS:
        return WordSolver(settings=settings, is_batch=True, languages=languages)
    if languages:
        raise InputError(f"{option('languages', True)} is for proportions of four words")
    if isinstance(structure, Words):
        return NwaySolver(settings=settings, is_batch=True, shape=sides)
    if sides != FOUR_TERMS:
        raise InputError(f"{option('shape')} is for proportions of words")
    return StructureSolver(settings=settings, is_batch=True, structure=structure)


@suggesting_keywords
def deriving(
    lexicon: Lexicon,
    *,
    n: int = 1,
    max_degree: int = 2,
    leave_out: bool = False,
    max_states: int = limits.MAX_STATES,
    explain: bool = False,
) -> RowTask[Any]:
    """The task of `analogy derive --batch`. `explain` adds the factors; see `Lexicon.derive`."""
    if not isinstance(lexicon, Lexicon):
        raise InputError(f"expected a Lexicon, not {lexicon!r}; Lexicon.load reads a file")
    return Deriving(
        lexicon=lexicon,
        n=whole_number("n", n, 1),
        max_degree=whole_number("max_degree", max_degree),
        leave_out=leave_out,
        max_states=whole_number("max_states", max_states, 1),
        explain=explain,
    )


@suggesting_keywords
def predicting(
    learner: "Learner",
    *,
    n: int = 1,
    strict: bool = False,
    min_score: float = 0,
    paradigm: bool = False,
    scores: bool = False,
    explain: bool = False,
) -> RowTask[Any]:
    """The task of `analogy predict`, for a fitted learner of one of its four tasks.

    Args:
        n: How many answers each row gets.
        strict: Leave the answer empty rather than back off.
        min_score: Leave it empty if it is less likely than this to be right.
        paradigm: Fill each lemma's whole table; `n` is then the number of tables.
        scores: Add the columns score and method.
        explain: Add the analogies behind each answer.
    """
    from analogy_fst.api.tasks.predictions import Predicting
    from analogy_fst.api.tasks.tables import Tabulating

    task: Callable[..., RowTask[Any]] = Tabulating if paradigm else Predicting
    return task(
        learner=learner,
        n=whole_number("n", n, 1),
        strict=strict,
        min_score=share("min_score", min_score),
        scores=scores,
        explain=explain,
    )
