"""The far end of `geometry.kernel`: reads jobs from its input and writes their results."""

from __future__ import annotations

import gc
import os
import pickle
import sys
from collections.abc import Callable

from geometry.kernel import KernelError
from geometry.light_import import import_cadquery


def serve() -> None:
    gc.set_threshold(200_000)  # loading CadQuery makes a million objects and no garbage
    results = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # OpenCascade prints to the console
    import_cadquery()

    from geometry.step import write_step
    from geometry.tessellation import tessellate
    from geometry.views import project

    jobs: list[Callable[..., object]] = [write_step, tessellate, project]
    while sys.stdin.buffer.peek(1):  # type: ignore[union-attr]
        name, arguments = pickle.load(sys.stdin.buffer)
        reply: tuple[Exception | None, object]
        try:
            reply = None, next(job for job in jobs if job.__name__ == name)(*arguments)
        except OSError as error:
            reply = error, None
        except Exception as error:  # OpenCascade's own exceptions cannot be pickled
            reply = KernelError(f"{name}: {type(error).__name__}: {error}"), None
        pickle.dump(reply, results)
        results.flush()


if __name__ == "__main__":
    serve()
