"""Gathers the site's pages in build/pages, where Zensical looks for them.

They are those of docs/, with the README for the home page. The reference is made from each
command's help, and from the docstrings of the names that docs/api.md lists. mkdocstrings loads this
file too, for the extension that it has.
"""

import importlib
import inspect
import json
import pkgutil
import re
import shutil
from collections.abc import Iterator
from itertools import takewhile
from pathlib import Path
from types import ModuleType
from typing import Any

import click
import griffe

from analogy_fst.cli import analogy

ROOT = Path(__file__).parent.parent
PAGES = ROOT / "build" / "pages"
SUBPACKAGES = "machines", "structures", "learning", "batches"
PACKAGES = "analogy_fst", *(f"analogy_fst.{name}" for name in SUBPACKAGES)
WITHOUT_PUBLIC_CONSTRUCTOR = "Drawing", "Extension", "Grammar", "Paradigms", "Rules", "Solution"
HELP_WIDTH = 88
#: Where a file at the project's root is in the site.
MOVED = {"README.md": "index.md", "CHANGELOG.md": "changelog.md"}
COPIED = {"CITATION.cff": "CITATION.cff", "examples/solving.ipynb": "solving.ipynb"}

_EXAMPLE = re.compile(r"^>>> .*(?:\n.+)*", re.MULTILINE)
_CODE = re.compile(r"`[^`\n]+`")
_PAGE = re.compile(r"\bdocs/(\w+\.md)")


def as_markdown(docstring: str) -> str:
    """With each example as a block of code, and each page of the manual that it names as a link."""
    fenced = _EXAMPLE.sub(r"```pycon\n\g<0>\n```", docstring)
    return _PAGE.sub(r"[\g<0>](../\1)", fenced)


def spell_out_options(function: griffe.Function) -> None:
    """Give it the keywords and the docstring that `taking` gives it when it is imported."""
    imported = pkgutil.resolve_name(function.path)
    named = [one for one in function.parameters if one.kind is not griffe.ParameterKind.var_keyword]
    options = [
        griffe.Parameter(
            one.name,
            annotation=one.annotation,
            kind=griffe.ParameterKind.keyword_only,
            default=repr(one.default),
        )
        for one in list(inspect.signature(imported).parameters.values())[len(named) :]
    ]
    function.parameters = griffe.Parameters(*named, *options)
    if function.docstring:
        function.docstring.value = inspect.getdoc(imported) or ""


class DocstringsAsMarkdown(griffe.Extension):
    """mkdocstrings passes each object that it reads through this."""

    def on_instance(self, *, obj: griffe.Object, **kwargs: Any) -> None:
        """Convert its docstring, and spell out any `**options`."""
        if isinstance(obj, griffe.Function) and any(
            "taking(" in str(one.value) for one in obj.decorators
        ):
            spell_out_options(obj)
        if obj.docstring:
            obj.docstring.value = as_markdown(obj.docstring.value)


def relinked(text: str) -> str:
    """A page from the project's root, with its links as they are in the site."""
    for name, place in (MOVED | COPIED).items():
        text = text.replace(f"]({name})", f"]({place})")
    return text.replace("](docs/", "](")


def public_members(name: str, module: ModuleType) -> list[str]:
    """A class's methods and properties that its row in docs/api.md names.

    Those that it has from another public class, or overrides with no docstring, are left out.
    """
    public = [getattr(module, other) for other in module.__all__ if other != name]
    value = getattr(module, name)
    owners = takewhile(lambda owner: owner not in public, getattr(value, "__mro__", ()))
    rows = (ROOT / "docs" / "api.md").read_text("utf-8").splitlines()
    listed = re.findall(r"`(\w+)", "".join(row for row in rows if f"`{name}`" in row))
    described = {
        key
        for owner in owners
        for key, member in vars(owner).items()
        if (inspect.isroutine(member) or isinstance(member, property)) and member.__doc__
    }
    return [key for key in dict.fromkeys(listed) if key in described]


def reference(package: str) -> Iterator[str]:
    """Directives for mkdocstrings, one for each public name."""
    module = importlib.import_module(package)
    yield f"# {package}\n\n{as_markdown(module.__doc__ or '')}"
    for name in sorted(module.__all__, key=str.lower):
        members = public_members(name, module)
        options = {
            "members": members or False,
            "inherited_members": members,
            "merge_init_into_class": name not in WITHOUT_PUBLIC_CONSTRUCTOR,
        }
        yield f"::: {package}.{name}\n    options: {json.dumps(options)}"


def commands() -> Iterator[str]:
    """The help of each."""
    yield "# Commands"
    parent = click.Context(analogy, info_name="analogy", terminal_width=HELP_WIDTH)
    yield f"```text\n{analogy.get_help(parent)}\n```"
    for name in analogy.list_commands(parent):
        command = analogy.get_command(parent, name)
        assert command is not None
        text = command.get_help(click.Context(command, parent, name))
        yield f"## analogy {name}\n\n```text\n{text}\n```"


def without_escaped_bars(markdown: str) -> str:
    """GitHub wants a bar in a table's code escaped, and the site would show the backslash."""
    return _CODE.sub(lambda code: code[0].replace(r"\|", "|"), markdown)


def main() -> None:
    """Write the folder anew."""
    shutil.rmtree(PAGES, ignore_errors=True)
    shutil.copytree(ROOT / "docs", PAGES)
    for name, place in COPIED.items():
        shutil.copy(ROOT / name, PAGES / place)
    pages = {path: path.read_text("utf-8") for path in PAGES.rglob("*.md")}
    for name, place in MOVED.items():
        pages[PAGES / place] = relinked((ROOT / name).read_text("utf-8"))
    (folder := PAGES / "reference").mkdir()
    for package in PACKAGES:
        pages[folder / f"{package.rpartition('.')[2]}.md"] = "\n\n".join(reference(package))
    pages[folder / "commands.md"] = "\n\n".join(commands())
    for path, markdown in pages.items():
        path.write_text(without_escaped_bars(markdown), "utf-8")


if __name__ == "__main__":
    main()
