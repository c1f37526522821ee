import os

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

from analogy_fst.cli import analogy

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=120,
    suppress_health_check=list(HealthCheck),
)
settings.register_profile("brief", settings.get_profile("seeded"), max_examples=50)
settings.load_profile("seeded")


def pytest_make_parametrize_id(val, argname):
    """Compressed bytes hold the time, and each of xdist's workers must find the same names."""
    return argname if isinstance(val, bytes) else None


@pytest.fixture(autouse=True)
def no_fork_under_the_sanitizer(monkeypatch):
    """A child can inherit a lock of AddressSanitizer's allocator from a thread, and never start."""
    if "libasan" in os.environ.get("LD_PRELOAD", ""):
        monkeypatch.setattr(os, "fork", lambda: pytest.skip("the sanitizer cannot fork safely"))


@pytest.fixture(autouse=True, scope="session")
def own_cache_folder(tmp_path_factory):
    """The tests, and the processes that they start, leave the user's cache alone."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(params=["fst", "lazy"])
def engine(request):
    return request.param


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs the command in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, stdin=None, status=0):
        result = CliRunner().invoke(
            analogy, list(map(str, arguments)), stdin, catch_exceptions=False
        )
        assert result.exit_code == status, result.output
        return result

    return run


@pytest.fixture
def write(tmp_path):
    """Writes a file into the folder that `run` works in."""

    def write(name, content):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write
