"""The confusions of the keyboard, the card punch and the scanner. A likely one costs about 1."""

import itertools
from collections.abc import Iterator

from galley.correctors.degarbler.confusions import ANY_LETTER, Confusion

_KEY_ROWS = ["1234567890", "qwertyuiop", "asdfghjkl;", "zxcvbnm,./"]

# Spellings that a typist takes for one another by ear.
_SOUNDS = "f ph|c k ck|c s|s z|i y|ti si ci sh|ee ea ie ei|ou ow|er or ur ar|j g|x cs ks|w wh"

# On a card, the characters of a column share their digit punch and differ in the zone punch.
_ZONES = ["123456789", "abcdefghi", "jklmnopqr", "/stuvwxyz"]
# The punch's keyboard has its digits on letter keys, under the numeric shift.
_NUMERIC_SHIFT = {"1": "u", "2": "i", "3": "o", "4": "j", "5": "k", "6": "l", "7": "m"}

# For each group of letters, the shapes that a scanner reads it as: strokes broken, run together or lost.
_SHAPES = {
    "a": "o n s u e ci ai .i ;i :i ;t 4 2 8 @ á à â",
    "b": "h l) 1) i) t) |) lj li 6 fi",
    "c": "e o r t g ( < ¢ €",
    "d": "cl (l (1 c1 ci tl il a <l <i (i ti rl",
    "e": "c o a s r (' (; c. (. t' € 6 3 £ é è ê",
    "f": "t l i r j / l' i' t' £ {",
    "g": "q y s 9 8 £ ^ &",
    "h": "b li ii ll n k l1 1i ti fi lr i) /i )i ]i l] |i in",
    "i": "l 1 t j f r ! | : ; / ] í ì î",
    "j": "i ] ) ; /",
    "k": "h lc l< i< ic fc x lt",
    "l": "i 1 t f j ! | ] [ / \\ ) }",
    "m": "rn in ni nn iii nl ln ui iu ra tn rri ru tt n u ill ai ])i",
    "n": "u ii ri ti li il ll r a m h o 11 i1 tt rt )i",
    "o": "0 c e a n u d q () (i (> <> ° 6 9 ó ò ô",
    "p": "1) i) l) |) ]) j) ij n o f r d i> 1>",
    "q": "g (j (| cj o",
    "r": "i t f n x v c e i' l' i- i\" 1' 1- ?",
    "s": "5 8 $ a e g b § 3",
    "t": "l i f r c 1 ( + l; t; i; l, ! 7 '1 'i 7' -",
    "u": "n ii li ti il ll a v o ri tt 11 i1 ú ù û",
    "v": "y u r \\- \\' \\ i' x",
    "w": "vv \\v v\\ iv lv xv av vi v u n \\\\ vr tv w'",
    "x": "k z s ><",
    "y": "v j g r v' v- }' }- }^ }\" }/ }, } )' )- )^ j' j- j^ j/ j\" j? "
    "3' 3- 3^ 3/ 3\" 3 \\' \\- \\^ \\ 5' 5- >' 7",
    "z": "2 s x 7",
    "ly": "h' h- h^ k'",
    "li": "h u n b",
    "ll": "u h n",
    "il": "u d h",
    "it": "u n",
    "ti": "u h d n",
    "ri": "n h d",
    "rn": "m",
    "in": "m hi",
    "ni": "m",
    "un": "im mi nn",
    "um": "mn nm",
    "ur": "m",
    "cl": "d",
    "al": "m",
    "fi": "h n ii",
    "ff": "fl f tt",
    "th": "di tb fh",
    "ae": "ce se",
}
_DEBRIS = "~^*_|\\{}<>[]()!?#$%&@=+/;:.,'\"`-«»•■£€¢§°®©±¬"


def keyboard() -> Iterator[Confusion]:
    keys = {
        key: (row, place + row / 2) for row, line in enumerate(_KEY_ROWS) for place, key in enumerate(line)
    }
    for (seen, (row, across)), (meant, (other_row, other_across)) in itertools.permutations(keys.items(), 2):
        if meant.isalpha() and abs(row - other_row) <= 1 and abs(across - other_across) <= 1:
            yield seen, meant, 2.0
    for group in _SOUNDS.split("|"):
        for seen, meant in itertools.permutations(group.split(), 2):
            yield seen, meant, 1.5
    for letter in "bcdfglmnprst":
        yield letter, 2 * letter, 1.5
        yield 2 * letter, letter, 1.5


def card_punch() -> Iterator[Confusion]:
    for column in zip(*_ZONES, strict=True):
        for seen, meant in itertools.permutations(column, 2):
            if meant.isalpha():
                yield seen, meant, 2.5 if seen.isalpha() else 1.5
    for digit, letter in _NUMERIC_SHIFT.items():
        yield digit, letter, 1.0


def scanner() -> Iterator[Confusion]:
    for meant, shapes in _SHAPES.items():
        for seen in shapes.split():
            yield seen, meant, 1.0 if seen.isalpha() else 0.7
    for mark in _DEBRIS:
        yield mark, "", 1.0
    for mark in _DEBRIS + "0123456789":
        yield mark, ANY_LETTER, 1.5
