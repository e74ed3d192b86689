"""Where the PyInstaller build starts."""

import multiprocessing
import sys

from galley.cli.main import main

if __name__ == "__main__":
    multiprocessing.freeze_support()  # a worker process is this same program, started again
    sys.exit(main())
