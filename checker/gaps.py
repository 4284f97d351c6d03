"""The two reasons why a value cannot be had. Either makes a result unchecked, never passed."""


class Gap(Exception):
    """The error that a value is not available."""


class Missing(Gap):
    """The gap where the design lacks `key`, which belongs to the subject `owner` at `path` in the file."""

    # What to say where "the key is missing" would mislead.
    reason = ""
    # Other keys of the same owner that will be needed too.
    further: tuple[str, ...] = ()
    # Whether `check fix` can write it.
    is_detail = False

    def __init__(
        self, key: str, owner: str = "", path: tuple[str | int, ...] = (), hint: str = "", expected: str = ""
    ) -> None:
        self.key = key
        self.owner = owner
        self.path = path
        # A fix in place of "add the key", and what the value looks like.
        self.hint = hint
        self.expected = expected


class OutOfRange(Gap):
    """The gap where the data is there, but outside a table or the range in which a formula holds."""

    def __init__(self, reason: str, fix: str = "") -> None:
        self.reason = reason
        self.fix = fix

    def __str__(self) -> str:
        return self.reason


def require(condition: bool, reason: str, fix: str = "") -> None:
    if not condition:
        raise OutOfRange(reason, fix)
