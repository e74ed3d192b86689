"""The `galley` command: picks the sub-command, and turns bad input into a message.

Each sub-command is a module with `add_arguments(parser)` and `run(arguments)`, imported only when it is used.
"""

import argparse
import gc
import importlib
import io
import os
import sys
from collections.abc import Sequence

from galley.errors import GalleyError

COMMANDS = {
    "check": "report the findings in files and folders",
    "correct": "apply the sure corrections, and export",
    "hyphenate": "mark the allowed breaks, or set the text justified",
    "degarble": "restore garbled hand-sent Morse messages",
    "lookup": "show a word's class, analysis, flag, readout and candidates",
    "elastic": "match names or shorthand against a list, or find a sequence of letters",
    "markov": "train a character model on a corpus, and check with it",
    "store": "view, edit, prime, export, import or clear what Galley has learnt",
    "deep": "fetch the model for deep reading",
}


def _parser(command: str) -> argparse.ArgumentParser:
    if command in COMMANDS:
        return argparse.ArgumentParser(prog=f"galley {command}", description=COMMANDS[command].capitalize())
    listing = "\n".join(f"  {name:<11}{summary}" for name, summary in COMMANDS.items())
    return argparse.ArgumentParser(
        prog="galley",
        usage="galley [FILE...]\n       galley COMMAND [--help] ...",
        description="Proofread keypunched, typed and scanned abstracts. With no command, open the window.",
        epilog=f"commands:\n{listing}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    command = words.pop(0) if words and words[0] in COMMANDS else "window"
    # Galley's matrices are small: threads would cost more to start than they save.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if command != "window":  # a command makes many objects and few cycles, and looking for them is slow
        gc.set_threshold(2_000_000, 20, 20)
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        module = importlib.import_module(f"galley.cli.{command}")
        parser = _parser(command)
        module.add_arguments(parser)
        status: int = module.run(parser.parse_args(words))
        sys.stdout.flush()
        if argv is None:  # the process is about to end, and need not look for garbage first
            gc.freeze()
    except GalleyError as error:
        print(f"galley: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except OSError as error:
        if not isinstance(error, BrokenPipeError):
            print(f"galley: {error.filename or 'output'}: {error.strerror or error}", file=sys.stderr)
        _abandon_output()
        return 2
    return status


def _abandon_output() -> None:
    """Keep Python from failing again when it flushes standard output on the way out."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
