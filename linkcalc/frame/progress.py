"""Progress of long computations, reported without knowing who shows it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

ProgressListener = Callable[[float, str], None]

_listener: ContextVar[ProgressListener | None] = ContextVar("progress_listener", default=None)


def report_progress(fraction_done: float, activity: str) -> None:
    """Call from any loop that can take over a second. Costs nothing when nobody listens."""
    listener = _listener.get()
    if listener is not None:
        listener(fraction_done, activity)


@contextmanager
def progress_to(listener: ProgressListener | None) -> Iterator[None]:
    """Send progress within the block to `listener`. None mutes it, as a sweep does for each point."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)
