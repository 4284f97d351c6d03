"""The start and end of the process. A run on plain paths, as a hook makes it, does not import typer."""

import errno
import gc
import os
import sys
from contextlib import suppress

from checker.cli.constants import INTERRUPTED, INTERRUPTED_MESSAGE, VERBS
from checker.problems import OUT_OF_MEMORY

_OUT_OF_MEMORY = f"{OUT_OF_MEMORY}\n".encode()
_CANNOT_WRITE = ("ENOSPC", "EDQUOT", "EFBIG")
_PLAIN_FLAGS = ("--skip-other", "--no-config", "--no-second-opinion")


def _dispatch(arguments: list[str]) -> int:
    paths = [argument for argument in arguments if argument not in _PLAIN_FLAGS]
    if paths and arguments[0] not in VERBS and all(path == "-" or not path.startswith("-") for path in paths):
        from checker.cli.run import run_check
        from checker.session import Options

        skip_other, no_config, no_opinion = (flag in arguments for flag in _PLAIN_FLAGS)
        return run_check(
            paths, Options(skip_other=skip_other, no_config=no_config, no_second_opinion=no_opinion)
        )
    from checker.cli.dispatch import run_command

    return run_command(arguments)


def _explain(error: BaseException) -> None:
    message = f"The checker itself failed: {error!a}. CHECK_TRACEBACK=1 shows where; please report it."
    if isinstance(error, OSError) and errno.errorcode.get(error.errno or 0) in _CANNOT_WRITE:
        message = f"Cannot write the output: {error.strerror}."
        # Python flushes once more as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    with suppress(OSError):
        os.write(2, f"{message}\n".encode())


def main() -> None:
    # Nearly all that a run builds is kept to its end, so looking for garbage only costs time.
    gc.disable()
    # The beam model's sums are too small to gain from threads, which cost time and memory to start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        code = _dispatch(sys.argv[1:])
    except KeyboardInterrupt:
        print(f"\n{INTERRUPTED_MESSAGE}", file=sys.stderr, flush=True)
        code = INTERRUPTED
    except MemoryError:
        os.write(2, _OUT_OF_MEMORY)
        os._exit(2)
    except SystemExit:
        raise
    # An extension that runs out of memory may panic, which is no `Exception`.
    except BaseException as error:
        if os.environ.get("CHECK_TRACEBACK"):
            raise
        _explain(error)
        code = 2
    _leave(code)


def _leave(code: int) -> None:
    """End the process. Skip the interpreter's tear-down, a twentieth of a small run, unless something waits
    for it."""
    gc.freeze()
    if "typer" in sys.modules or "multiprocessing" in sys.modules or sys.gettrace() or sys.getprofile():
        sys.exit(code)
    # All output has been flushed as it was written.
    os._exit(code)
