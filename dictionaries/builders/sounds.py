"""Where a word's pronunciation says that it divides.

The letters are aligned with the phones of the CMU Pronouncing Dictionary. Between two vowels American
dictionaries then follow a few rules: a stressed short vowel keeps a consonant (rap'id), a long or weak one
does not (ra'dar, re'port), and the next syllable takes as many consonants as could begin a word.
"""

from functools import cache
from itertools import pairwise
from typing import NamedTuple

_CONSONANTS = """
b:B,  bb:B  c:K,S,CH,SH  cc:K,CH  ch:CH,K,SH  ck:K  cq:K  d:D,JH,T,  dd:D  dg:JH  dj:JH  f:F,V  ff:F
g:G,JH,ZH,  gg:G,JH  gh:G,F,  gu:G,G+W  h:HH,  j:JH,Y,HH,ZH  k:K,  l:L,  ll:L  m:M  mm:M  n:N,NG,  nn:N  ng:NG
p:P,  pp:P  ph:F,V  q:K  qu:K,K+W  cqu:K,K+W  r:R  rr:R  rh:R  rrh:R  s:S,Z,SH,ZH,  ss:S,Z,SH  sc:S  sh:SH
sch:SH  t:T,CH,SH,D,  tt:T  th:TH,DH,T  tch:CH  v:V  w:W,V,  wh:W,HH,HH+W  x:K+S,G+Z,Z,K+SH,G+ZH,K  y:Y
z:Z,S,ZH,T+S  zz:Z,T+S  u:W  ti:SH,CH,ZH  ci:SH  si:SH,ZH  ssi:SH  sci:SH,CH  gi:JH  xi:K+SH  shi:SH  ce:SH
"""
_SPELLINGS = {
    letters: [tuple(filter(None, sound.split("+"))) for sound in sounds.split(",")]
    for letters, sounds in (entry.split(":") for entry in _CONSONANTS.split())
}
_VOWELS = frozenset(
    "a e i o u y aa ae ai ay au aw ea ee ei eo eu ew ey ia ie io oa oe oi oy oo ou ow ue ui uy ua"  # noqa: SIM905
    " eau eou iou iew igh eigh aigh augh ough".split()
)
_GLIDES = {"u": ("Y", "W"), "e": ("Y",), "i": ("Y",), "o": ("W",)}
_SHORT = {"AE", "EH", "IH", "AH", "AA", "UH"}
_HUSHED = {"ti", "ci", "si", "sci", "gi", "ce"}
_CLOSING = {"x", "ck", "ng", "gh"}
_BLENDS = {
    *(first + "r" for first in ("b", "c", "ch", "d", "f", "g", "k", "p", "ph", "t", "th", "sh")),
    *(first + "l" for first in ("b", "c", "ch", "f", "g", "k", "p", "ph")),
}


class Unit(NamedTuple):
    start: int
    letters: str
    vowel: str  # with its stress, as in AE1; empty for a consonant or a silent letter
    sounded: bool


class Gap(NamedTuple):
    """Between two vowels: the offsets that could be a break, and the one that the rules choose."""

    possible: range
    chosen: int | None
    firm: bool


def align(word: str, pronunciation: list[str]) -> list[Unit] | None:
    """The cheapest reading of the letters as the phones, if there is one."""
    phones = tuple(part for phone in pronunciation for part in ([phone, "R"] if "ER" in phone else [phone]))

    def readings(at: int, phone: int) -> list[tuple[float, str, int, str]]:
        found: list[tuple[float, str, int, str]] = []
        ahead = phones[phone : phone + 3]
        vowels = [sound[-1].isdigit() for sound in ahead] + [False, False]
        for letters in (word[at:end] for end in range(at + 1, min(at + 4, len(word)) + 1)):
            for sound in _SPELLINGS.get(letters, ()):
                if ahead[: len(sound)] == sound:
                    found.append((1 - (letters in _HUSHED) / 2 if sound else 2, letters, len(sound), ""))
            if letters in _VOWELS and vowels[0]:
                found.append((1, letters, 1, ahead[0]))
            if letters in _VOWELS and vowels[1] and ahead[0] in _GLIDES.get(letters[0], ()):
                found.append((1.2, letters, 2, ahead[1]))
            if letters == "le" and ahead[:2] == ("AH0", "L"):
                found.append((1, letters, 2, "L0"))
            if letters in ("m", "r", "l") and ahead[:2] in (("AH0", "M"), ("ER0", "R"), ("AH0", "L")):
                found.append((2, letters, 2, ""))
            if letters in ("a", "e", "i", "o", "u"):
                found.append((1.5 if letters == "e" else 3, letters, 0, ""))
        return found

    @cache
    def best(at: int, phone: int) -> tuple[float, tuple[Unit, ...]] | None:
        if at == len(word):
            return (0, ()) if phone == len(phones) else None
        ways = [
            (cost + rest[0], (Unit(at, letters, vowel, used > 0), *rest[1]))
            for cost, letters, used, vowel in readings(at, phone)
            if (rest := best(at + len(letters), phone + used))
        ]
        return min(ways, default=None)

    return list(found[1]) if (found := best(0, 0)) else None


def gaps(units: list[Unit]) -> list[Gap]:
    vowels = [number for number, unit in enumerate(units) if unit.vowel]
    return [
        _gap(units[first], units[first + 1 : second], units[second]) for first, second in pairwise(vowels)
    ]


def _gap(before: Unit, between: list[Unit], after: Unit) -> Gap:
    start = before.start + len(before.letters)
    possible = range(start, after.start + 1)
    if not between:
        return Gap(possible, start, True)
    silent = [unit for unit in between if not unit.sounded and unit.letters in _VOWELS]
    if silent:  # state'ment; but in "every" the vowel is only slurred
        seam = silent[-1].start + 1
        return Gap(possible, seam, False) if silent[-1].letters == "e" else Gap(possible, None, False)
    last = between[-1]
    doubled = [unit for unit in between if unit.letters[:2] in (unit.letters[0] * 2, "cq")]
    if doubled:
        return Gap(possible, doubled[0].start + 1, True)
    if after.vowel == "L0":
        return Gap(possible, after.start if last.letters == "ck" else last.start, last.sounded)
    if len(between) == 1:
        closed, firm = _closes(before, last, after)
        return Gap(possible, None if closed is None else after.start if closed else start, firm)
    if not all(unit.sounded for unit in between):
        return Gap(possible, None, False)
    if last.letters in _CLOSING:
        return Gap(possible, after.start, True)
    onset = 2 if between[-2].letters + last.letters in _BLENDS else 1
    if onset == len(between):
        short = _is_short(before) and before.vowel[-1] != "0"
        return Gap(possible, last.start if short else start, before.vowel[-1] != "2")
    if between[-onset - 1].letters == "s" and last.letters not in _HUSHED:
        return Gap(possible, between[-onset].start, len(between) == onset + 1 and _is_checked(before))
    return Gap(possible, between[-onset].start, True)


def _is_short(unit: Unit) -> bool:
    return unit.vowel[:2] in _SHORT and (unit.vowel[:2], unit.letters) != ("AA", "a")


def _is_checked(unit: Unit) -> bool:
    return _is_short(unit) and unit.vowel[-1] == "1"


def _closes(before: Unit, consonant: Unit, after: Unit) -> tuple[bool | None, bool]:
    """Whether a lone consonant goes with the vowel before it, and whether that is beyond doubt."""
    sound, stress = before.vowel[:2], before.vowel[-1]
    if consonant.letters in _CLOSING:
        return True, True
    if consonant.letters in _HUSHED:
        return False, True
    if consonant.letters in ("dg", "tch", "xi", "shi") or not consonant.sounded:
        return None, False
    if consonant.letters == "r":
        if sound == "ER":
            return (
                (True, after.vowel[-1] != "1") if before.letters == "e" or stress != "0" else (False, False)
            )
        if sound in ("AO", "AA") or stress == "0" or len(before.letters) > 1:
            return None, False
        if sound == "UH" or (sound == "IH" and before.letters == "e"):
            return False, True
    if stress == "0":
        # A full vowel marked as unstressed is often one whose light stress was not written down.
        return False, sound not in ("AE", "EH", "AA")
    if sound == "AO" or (sound, before.letters) == ("AA", "a"):
        return False, len(before.letters) > 1
    return _is_short(before), stress == "1" or not _is_short(before) or after.vowel[-1] == "0"
