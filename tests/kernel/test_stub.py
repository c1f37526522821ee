"""The stub says what the kernel binds: the same names, and the same parameters in order."""

import ast
import enum
import re

import _analogy_kernel
import pytest

from tests.common import ROOT

STUB = ast.parse((ROOT / "analogy_fst" / "kernel" / "__init__.pyi").read_text("utf-8"))


def declared(body):
    """The functions, classes and attributes that some statements declare, by name."""
    nodes = {}
    for node in body:
        if isinstance(node, (ast.FunctionDef, ast.ClassDef)):
            nodes[node.name] = node
        elif isinstance(node, ast.AnnAssign):
            nodes[node.target.id] = node
        elif isinstance(node, ast.Assign):
            nodes[node.targets[0].id] = node
    return nodes


def public(names):
    return {name for name in names if not name.startswith("_")}


def parameters(function):
    """The names of those that can be given by position, and of the keyword-only ones."""
    arguments = function.args
    assert [argument.arg for argument in arguments.posonlyargs] in ([], ["self"])
    return [
        [argument.arg for argument in group if argument.arg != "self"]
        for group in (arguments.args, arguments.kwonlyargs)
    ]


def assert_matches(node, bound):
    if isinstance(bound, property):
        assert isinstance(node, ast.AnnAssign) or node.decorator_list[0].id == "property"
    elif isinstance(node, ast.FunctionDef):
        # nanobind starts a docstring with the signature.
        signature = re.sub(r"ndarray\[.*?\]", "ndarray", bound.__doc__.splitlines()[0])
        (function,) = ast.parse(f"def {signature}: ...").body
        assert parameters(function) == parameters(node), node.name
    elif isinstance(node, ast.ClassDef):
        members = declared(node.body)
        is_enum = issubclass(bound, enum.Enum)
        assert public(members) == public(bound.__members__ if is_enum else vars(bound))
        for name, member in members.items():
            assert_matches(member, getattr(bound, name))


def test_the_same_names():
    assert set(declared(STUB.body)) == public(vars(_analogy_kernel))


@pytest.mark.parametrize("name", declared(STUB.body))
def test_the_same_members_and_parameters(name):
    assert_matches(declared(STUB.body)[name], getattr(_analogy_kernel, name))
