"""The C++ kernel: hot loops only. It is internal; `__init__.pyi` documents it."""

from _analogy_kernel import *  # noqa: F403
