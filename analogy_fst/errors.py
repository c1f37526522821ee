"""The errors that this package raises on purpose."""


class AnalogyError(Exception):
    """The base of all of them. The message is written for the user."""


class InputError(AnalogyError, ValueError):
    """A term, option or file cannot be used. The command exits with status 2."""


class LimitError(AnalogyError):
    """A limit was reached before the answer was known. The command exits with status 3."""


def require_count(name: str, value: object, least: int = 0) -> None:
    """Refuse an option that is not a whole number of at least `least`."""
    if not isinstance(value, int) or isinstance(value, bool) or value < least:
        raise InputError(f"{name} must be a whole number of at least {least}, not {value!r}")


def require_choice(name: str, value: object, choices: tuple[object, ...]) -> None:
    """Refuse an option that is not one of `choices`."""
    if value not in choices:
        raise InputError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")
