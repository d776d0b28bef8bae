"""Long calls. Each runs on a thread of its own, so that the caller's thread can heed signals and show progress."""
import atexit
import os
import threading
from concurrent.futures import Future, wait
from typing import Any, Callable, NamedTuple, TypeVar

from . import _core
from .errors import InputError, memory_error

T = TypeVar("T")

_POLL_SECONDS = 0.05


class Progress(NamedTuple):
    """How far a call has come in one stage, such as "read", "index" or "search"."""

    stage: str
    results: int
    #: The share of the work that is done, from 0 to 1, or None until there is an estimate.
    share: float | None
    seconds: float


class _Bar:
    """Shows progress as a percentage on a tqdm bar."""

    def __init__(self, bar: Any) -> None:
        self._is_ours = isinstance(bar, type)
        self._bar = bar(bar_format="{l_bar}{bar}| {elapsed}<{remaining}{postfix}") if self._is_ours else bar
        self._bar.total = 100

    def __call__(self, progress: Progress) -> None:
        self._bar.set_description(progress.stage, refresh=False)
        self._bar.set_postfix_str(f"{progress.results:,} results", refresh=False)
        self._bar.update(round(100 * (progress.share or 0)) - self._bar.n)

    def close(self, is_done: bool) -> None:
        if is_done:
            self._bar.set_postfix_str("", refresh=False)
            self._bar.update(100 - self._bar.n)
        if self._is_ours:
            self._bar.close()


def _reporter(progress: Any) -> Callable[[Progress], object] | None:
    if progress is None or progress is False:
        return None
    if progress is True:
        from tqdm.auto import tqdm
        return _Bar(tqdm)
    if hasattr(progress, "set_postfix_str"):
        return _Bar(progress)
    if not callable(progress):
        raise InputError(f"progress takes True, a tqdm bar or a function, not {progress!r:.80}")
    return progress  # type: ignore[no-any-return]


class Supervisor:
    """Runs the work of one call, and shows its progress. Work that `keeps_part` raises no TimeoutError."""

    def __init__(self, keywords: dict[str, Any], keeps_part: bool = False) -> None:
        self._report = _reporter(keywords.get("progress"))
        self.control = _core.SharedControl(keywords, True, keeps_part, self._report is not None)

    def run(self, work: Callable[[], T], patience: float | None = None) -> T:
        """Gives the answer of the work. After Ctrl-C it waits for the work to stop, at most `patience` seconds."""
        future: Future[T] = Future()
        try:
            _running[future] = self.control
            future.add_done_callback(_running.pop)
            threading.Thread(target=_fulfil, args=(future, work), name="polyad", daemon=True).start()
            while not wait([future], _POLL_SECONDS).done:
                self.report()
            if _is_exiting.is_set():
                raise SystemExit
            return future.result()
        except BaseException as error:
            self.control.stop()
            if not future.cancel():
                wait([future], patience if isinstance(error, KeyboardInterrupt) else None)
            self.close(False)
            if type(error) is MemoryError:
                raise memory_error(None) from None
            raise
        finally:
            # A traceback would otherwise keep a part of the answer in memory.
            del future

    def report(self) -> None:
        if self._report is not None and (progress := self.control.take_progress()):
            self._report(Progress(*progress))

    def close(self, is_done: bool) -> None:
        if isinstance(self._report, _Bar):
            self._report.close(is_done)


def run(work: Callable[..., T], *arguments: Any, keywords: dict[str, Any], keeps_part: bool = False) -> T:
    """Gives `work(*arguments, control)`, for a function of the binding."""
    supervisor = Supervisor(keywords, keeps_part)
    # A step that cannot be cut short, such as a large sort, ends in the background.
    answer = supervisor.run(lambda: work(*arguments, supervisor.control), patience=0.5)
    supervisor.close(True)
    return answer


_running: dict[Future[Any], _core.SharedControl] = {}
_is_exiting = threading.Event()


def _fulfil(future: Future[T], work: Callable[[], T]) -> None:
    if future.set_running_or_notify_cancel():
        try:
            future.set_result(work())
        except BaseException as error:
            future.set_exception(error)


@atexit.register
def _stop_all() -> None:
    """Stops the calls of daemon threads, which must end while there is an interpreter to return to."""
    _is_exiting.set()
    calls = _running.copy()
    for control in calls.values():
        control.stop()
    wait(calls)


os.register_at_fork(before=_core.end_idle_threads, after_in_child=_running.clear)
