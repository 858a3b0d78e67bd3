"""Waits on a running search: callbacks, the progress bar and Ctrl-C all happen here."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from mdgp import _core
from mdgp._checks import real_number

_TICK = 0.01  # seconds between looks at Ctrl-C and the bar


def bar_delay(progress: bool | float) -> float | None:
    """None for no bar."""
    return real_number("progress", 0 if progress is True else progress, 0) if progress else None


@contextmanager
def progress_bar(delay: float | None) -> Iterator[Callable[[float, str], None]]:
    """Yields a function that redraws the bar. With no delay, there is no bar."""
    if delay is None:
        yield lambda *_: None
        return
    from tqdm import tqdm

    layout = "{percentage:3.0f}% |{bar}| {elapsed}<{remaining}{postfix}"
    with tqdm(total=1, bar_format=layout, file=sys.stderr, delay=delay, leave=False) as bar:

        def redraw(progress: float, words: str) -> None:
            bar.set_postfix_str(words, refresh=False)
            bar.update(progress - bar.n)

        yield redraw


def supervise(
    run: _core.Run,
    on_best: Callable[[_core.Best], bool],
    delay: float | None,
    gives_up: Callable[[_core.Run], bool] | None = None,
) -> bool:
    """Returns when the search has ended. `on_best` returns True to end it.

    `gives_up` is asked once, at half time, whether to end it there. Its answer is returned.
    """
    has_given_up = False
    try:
        with suppress(KeyboardInterrupt), progress_bar(delay) as redraw:
            while not run.wait(_TICK):
                if (best := run.waiting_best()) is not None:
                    if on_best(best):
                        run.stop(_core.StopReason.callback)
                    run.resume()
                if gives_up and run.progress() > 0.5:
                    has_given_up = gives_up(run)
                    if has_given_up:
                        run.stop(_core.StopReason.time_limit)
                    gives_up = None
                redraw(run.progress(), f"best {run.value():,.10g}")
    finally:
        # This changes nothing unless Ctrl-C or an exception came first.
        run.stop(_core.StopReason.interrupted)
        ended = False
        while not ended:
            with suppress(KeyboardInterrupt):
                ended = run.wait(_TICK)
    return has_given_up
