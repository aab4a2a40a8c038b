"""The process: what must be settled before the heavy imports, and after the command."""

import gc
import os
import signal
import sys
from contextlib import suppress

_OBJECTS_BETWEEN_COLLECTIONS = 500_000
_LARGE_BLOCK = 30_000_000


def main() -> None:
    # Imports and batches make many small objects and free few, so collecting only costs time.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    # Starting the threads costs more than they save, and their number could change a last digit.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Pydantic would search every installed package for plugins, and none of them concerns us.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    # Once glibc has freed so large a block, it reuses a batch's arrays and maps no new ones.
    bytes(_LARGE_BLOCK)
    # A cancelled CI job then unwinds as Ctrl-C does, and leaves no draft of a file behind.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        from slabcheck.cli import run

        run()
    except KeyboardInterrupt:
        sys.exit(128 + signal.SIGINT)
    except Exception as error:
        # Left to Python it would exit with 1, which here means a failed design.
        with suppress(OSError):
            fault = ascii(f"{type(error).__name__}: {error}")[1:-1]
            print(f"error: met an internal error ({fault}). Please report it", file=sys.stderr)
        sys.exit(2)
    finally:
        # Spares the collections that Python would make as it exits.
        gc.freeze()


if __name__ == "__main__":
    main()
