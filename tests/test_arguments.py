"""Options are explicit keywords, checked alike everywhere, and named as their caller wrote them."""

import dataclasses
import importlib
import inspect
import pydoc
import subprocess
import sys

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st

import analogy_fst
from analogy_fst import InputError, LimitError, check, solve, solve_many
from analogy_fst.base.arguments import keywords_of
from analogy_fst.cli import analogy
from analogy_fst.equations.options import GuidedOptions, WordOptions
from analogy_fst.learning import Inflector
from analogy_fst.structures import Words
from tests.common import ROOT, proportions, scored
from tests.test_package import PUBLIC

NAMES = "solve solutions solve_many solution_fst check is_proportion degree size epsilon_order"
ON_WORDS = [getattr(analogy_fst, name) for name in f"{NAMES} why_not solve_nway check_nway".split()]


def public_callables():
    for package in map(importlib.import_module, PUBLIC):
        for name in package.__all__:
            value = getattr(package, name)
            if inspect.isfunction(value):
                yield value
            elif inspect.isclass(value):
                for member, method in inspect.getmembers(value, inspect.isroutine):
                    is_ours = getattr(method, "__module__", None) or ""
                    if is_ours.startswith("analogy_fst") and member[0] != "_":
                        yield method
                if inspect.isfunction(value.__init__) and not dataclasses.is_dataclass(value):
                    yield value.__init__


def with_options(function):
    parameters = inspect.signature(function).parameters.values()
    return any(parameter.kind is parameter.KEYWORD_ONLY for parameter in parameters)


@pytest.mark.parametrize("function", [*ON_WORDS, Words], ids=lambda function: function.__name__)
def test_a_function_on_words_has_every_setting_with_its_default(function):
    parameters = inspect.signature(function).parameters
    assert len(keywords_of(WordOptions)) >= 14
    for name, keyword in keywords_of(WordOptions).items():
        assert parameters[name].kind is inspect.Parameter.KEYWORD_ONLY
        assert parameters[name].default == keyword.default
    assert str(parameters["max_degree"]) == "max_degree: 'int | None' = None"
    assert all(one.kind is not one.VAR_KEYWORD for one in parameters.values())


@pytest.mark.parametrize(("name", "keyword"), keywords_of(GuidedOptions).items())
def test_a_declared_option_is_in_the_help_of_python_and_of_the_command(name, keyword):
    shown = " ".join(pydoc.plain(pydoc.render_doc(solve)).split())
    assert f"{name}: {keyword.description()}" in shown
    (flag,) = (one for one in analogy.get_command(None, "solve").params if one.name == name)
    assert flag.opts == ["--" + name.replace("_", "-")]
    assert flag.help.startswith(keyword.sentence) or name == "method"  # It has those of trees too.


def test_a_function_refuses_the_options_that_only_others_take():
    with pytest.raises(InputError, match=r"^check\(\) has no option 'n'"):
        check("a", "ab", "c", "cb", n=1)
    with pytest.raises(InputError, match=r"^Words\(\) has no option 'guide'"):
        Words(guide=None)


@pytest.mark.parametrize(
    "function",
    dict.fromkeys(filter(with_options, public_callables())),
    ids=lambda f: f.__qualname__,
)
def test_a_mistyped_option_is_named_with_the_nearest(function):
    right = max(sorted(inspect.signature(function).parameters.keys() - {"self"}), key=len)
    with pytest.raises(TypeError, match=f"no option '{right}x'; did you mean '{right}'") as caught:
        function(**{right + "x": 1})
    assert isinstance(caught.value, InputError)


def test_an_option_like_no_other_gets_the_list():
    with pytest.raises(InputError, match=r"^solve\(\) has no option 'qqq'; it has x, y, z, t, n, "):
        solve("a", "b", "c", qqq=1)


@pytest.mark.parametrize("integer", [numpy.int64, numpy.uint8])
def test_numpy_integers_are_whole_numbers(integer, engine):
    options = {"n": 3, "max_degree": 2, "max_solutions": 200, "max_states": 250}
    converted = {name: integer(value) for name, value in options.items()}
    expected = solve("c", "ac", "bc", engine=engine, **options)
    assert [solution.term for solution in expected] == ["abc", "bac"]
    assert solve("c", "ac", "bc", engine=engine, **converted) == expected
    assert list(solve_many([("c", "ac", "bc")], jobs=integer(1), **converted)) == [expected]


@pytest.mark.parametrize("value", [True, 2.0, numpy.float64(2), numpy.array([1, 2]), "2", -1])
def test_other_values_are_not(value):
    with pytest.raises(InputError, match=r"^n must be a whole number"):
        solve("c", "ac", "bc", n=value)


@given(proportions(st.sampled_from(["aAbB", "éÉяЯ"])))
def test_ignoring_case_is_solving_in_lower_case(terms):
    lower = [term.lower() for term in terms]
    expected = scored(solve(*lower[:3], engine="lazy"))
    assert scored(solve(*terms[:3], ignore_case=True, engine="lazy")) == expected
    assert list(map(scored, solve_many([terms[:3]], ignore_case=True))) == [expected]
    assert check(*terms, ignore_case=True, engine="lazy") == check(*lower, engine="lazy")


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_message_names_arguments_in_python_and_flags_on_the_command_line(run, jobs):
    with pytest.raises(LimitError, match="max_solutions") as caught:
        list(solve_many([("c", "ac", "bc")], n=None, max_solutions=2, jobs=jobs))
    assert "--" not in str(caught.value)
    command = "solve", "--batch", "-", "--all", "--max-solutions", 2, "--jobs", jobs
    message = run(*command, stdin="c\tac\tbc\n", status=3).stderr
    assert "--max-solutions" in message
    assert "max_solutions" not in message


def test_a_term_that_looks_like_an_argument_stays_text(run):
    assert "'max_degree'" in run("solve", "max_degree", status=2).stderr


@pytest.mark.slow
def test_a_type_checker_sees_text_for_text(tmp_path):
    pytest.importorskip("mypy")
    program = tmp_path / "program.py"
    program.write_text(
        "from analogy_fst import solve, solve_many\n"
        "reveal_type(solve('a', None, 'c', 'cb')[0].term)\n"
        "reveal_type(next(solve_many([('a', 'ab', 'c')]))[0].term)\n"
        "reveal_type(solve([1], [1, 2], [3])[0].term)\n"
        "solve('a', 'ab', 'c', engine='quick')\n"
        "solve('a', 'ab', 'c', max_degre=2)\n"
        "solve_many([], lexicon=3)\n"
    )
    command = [sys.executable, "-m", "mypy", "--follow-imports", "silent", program]
    output = subprocess.run(command, cwd=ROOT, capture_output=True, text=True).stdout
    lines = [line for line in output.splitlines() if " defined " not in line]
    assert [line.replace("builtins.", "").split('"')[1] for line in lines[:6]] == [
        "str",
        "str",
        "typing.Sequence[typing.Hashable]",
        "engine",
        "max_degre",
        "lexicon",
    ]


def test_an_inherited_constructor_is_named_as_it_was_called():
    with pytest.raises(InputError, match=r"^Inflector\(\) has no option 'ignorecase'"):
        Inflector(ignorecase=True)
