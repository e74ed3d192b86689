"""An installed Enchant dictionary as a second verifier. Galley works without it, and never adds to it."""

import functools
import threading
from typing import Any

_LOCK = threading.RLock()  # Enchant's providers are not safe across threads
_LONGEST_WORD = 60


class EnchantUnavailable(Exception):
    """The message says why, and is fit to show."""


@functools.cache
def _broker() -> Any:
    try:
        import enchant

        return enchant.Broker()
    except (ImportError, OSError, AssertionError, AttributeError):
        return None


def enchant_tags() -> list[str]:
    """The tags of the installed Enchant dictionaries; none if the library is missing."""
    with _LOCK:
        broker = _broker()
        return sorted(broker.list_languages()) if broker else []


class EnchantLink:
    def __init__(self, tag: str) -> None:
        with _LOCK:
            broker = _broker()
            if broker is None:
                raise EnchantUnavailable(f"The Enchant library is not installed, so {tag} is not used.")
            if not (_is_fit(tag) and broker.dict_exists(tag)):
                installed = ", ".join(enchant_tags()) or "none"
                raise EnchantUnavailable(
                    f"Enchant has no dictionary {tag!r}, so it is not used. It has: {installed}."
                )
            self._dictionary = broker.request_dict(tag)

    def check(self, word: str) -> bool:
        with _LOCK:
            return _is_fit(word) and bool(self._dictionary.check(word))

    def suggest(self, word: str) -> list[str]:
        with _LOCK:
            return list(self._dictionary.suggest(word)) if _is_fit(word) else []


def _is_fit(text: str) -> bool:
    """Enchant raises an error, or prints one, on empty text, NUL and lone surrogates."""
    return 0 < len(text) <= _LONGEST_WORD and text.isprintable()
