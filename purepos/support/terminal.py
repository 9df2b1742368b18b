"""What every command shares: one-line errors and notices, a quiet closed pipe, and progress."""

import errno
import gc
import io
import os
import signal
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from typing import Any, NoReturn, TypeVar, cast

Item = TypeVar("Item")


class _Terminated(BaseException):
    """A signal has asked the command to end. It is raised so that unfinished files are removed first."""


def run(program: str, command: Callable[[], int | None]) -> None:
    """Runs a command and exits, turning its errors and warnings into single lines."""

    def say(message: object, *_: object, **__: object) -> None:
        print(f"{program}: {' '.join(str(message).split())}", file=sys.stderr)

    def fail(message: object) -> NoReturn:
        say(f"error: {message}")
        sys.exit(1)

    interrupts = _note_interrupts()
    if sys.getfilesystemencoding() == "ascii" and not "".join(sys.argv).isascii():  # the locale has mangled them
        os.execv(sys.executable, [sys.executable, "-X", "utf8", *sys.orig_argv[1:]])
    for stream in sys.stdout, sys.stderr:  # the same bytes on any system, and even for an argument that is not text
        if isinstance(stream, io.TextIOWrapper):
            with suppress(OSError):  # whoever runs us may have put another file behind it
                stream.reconfigure(
                    encoding=None if stream.isatty() else "utf-8", errors="backslashreplace", newline="\n"
                )
    gc.set_threshold(100_000)  # the work makes millions of small objects and hardly any cycles
    with warnings.catch_warnings():
        warnings.showwarning = say
        try:
            try:
                sys.exit(command())
            except Exception:
                if interrupts:  # an import or a library has turned it into an error of its own
                    raise KeyboardInterrupt from None
                raise
        except OSError as error:
            if not _is_closed_pipe(error):
                fail(f"{error.filename}: {error.strerror}" if error.filename else error)
            # Python flushes standard output again on exit, and would complain then.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            sys.exit(141)
        except ValueError as error:
            fail(error)
        except KeyboardInterrupt:
            sys.exit(130)
        except _Terminated as ending:
            signal.signal(ending.args[0], signal.SIG_DFL)
            signal.raise_signal(ending.args[0])
        except Exception as error:
            # Typer's usage errors are Click's in some of its versions, and its own in others.
            if type(error).__name__ == "NoArgsIsHelpError":
                print(cast(Any, error).format_message(), file=sys.stderr)
            elif hasattr(error, "format_message"):
                say(f"error: {error.format_message()} (see --help)")
            else:
                raise
            sys.exit(2)
        finally:
            gc.freeze()  # spares the collections on exit


def _is_closed_pipe(error: OSError) -> bool:
    """Windows calls writing to one an invalid argument."""
    return isinstance(error, BrokenPipeError) or (
        os.name == "nt" and error.errno == errno.EINVAL and not error.filename
    )


def _note_interrupts() -> list[int]:
    """A list that grows with each Ctrl-C. One that Python could only report, as in a finalizer, exits too."""
    interrupts, report = list[int](), sys.unraisablehook

    def interrupt(number: int, _: object) -> None:
        interrupts.append(number)
        raise KeyboardInterrupt

    def unraisable(event: Any) -> None:
        os._exit(130) if event.exc_type is KeyboardInterrupt else report(event)

    def terminate(number: int, _: object) -> None:
        raise _Terminated(number)

    with suppress(ValueError):  # it is not the main thread
        for number in signal.SIGTERM, getattr(signal, "SIGHUP", signal.SIGTERM):
            if signal.getsignal(number) is signal.SIG_DFL:
                signal.signal(number, terminate)
        if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            signal.signal(signal.SIGINT, interrupt)
            sys.unraisablehook = unraisable
    return interrupts


def with_progress(
    items: Iterable[Item], action: str, unit: str = "tokens", size: Callable[[Any], int] = len
) -> Iterator[Item]:
    """Count items on standard error as they pass, if someone is there to watch."""
    if not sys.stderr.isatty():
        yield from items
        return
    from rich.console import Console
    from rich.progress import Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

    columns = (
        SpinnerColumn(),
        TextColumn("{task.description} {task.completed:,} " + unit),
        TimeElapsedColumn(),
    )
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as progress:
        task = progress.add_task(action, total=None)
        for item in items:
            yield item
            progress.advance(task, size(item))


@contextmanager
def busy(action: str) -> Iterator[None]:
    """A spinner, for work that has nothing to count."""
    from rich.console import Console

    with Console(stderr=True).status(action) if sys.stderr.isatty() else nullcontext():
        yield


@contextmanager
def progress_bar() -> Iterator[Callable[[str, float], None] | None]:
    """A function to be told a stage and the share of it that is done, if someone is there to watch."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as progress:
        task = progress.add_task("", total=1)
        yield lambda stage, share: progress.update(task, description=stage, completed=min(share, 0.999))


def say(text: str) -> None:
    """Tells the user of progress, on standard error."""
    print(text, file=sys.stderr, flush=True)
