"""`galley degarble`: restore garbled Morse messages, one to a line."""

import argparse
import sys

from galley.cli.sources import read_source
from galley.engine.morse import degarbler, messages_in, vocabulary_in
from galley.errors import GalleyError
from galley.formats.wording import visible


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="one message on each line, or - for standard input")
    parser.add_argument(
        "--vocabulary", metavar="FILE", help="the words that the messages use (default: English)"
    )
    parser.add_argument("--paper", action="store_true", help="use McElwain and Evens's own procedure")
    parser.add_argument("--encoding", metavar="NAME", help="of the files (default: found out)")


def run(arguments: argparse.Namespace) -> int:
    def text_of(name: str) -> str:
        return read_source(name, arguments.encoding, "text").document.text

    if arguments.file == arguments.vocabulary == "-":
        raise GalleyError("the messages and the vocabulary cannot both come from standard input")
    listed = arguments.vocabulary
    words = None if listed is None else vocabulary_in(text_of(listed), listed)
    messages = messages_in(text_of(arguments.file), arguments.file)
    restorer = degarbler(words, arguments.paper)
    for message in messages:
        sys.stdout.buffer.write(f"{visible(restorer.restore(message).text)}\n".encode())
    return 0
