"""A seeded slice of the fuzzing in fuzz_files.py."""

import itertools
import random

import pytest

from fuzz_files import TARGETS

PIECES = [
    *(bytes([byte]) for byte in b'0123456789 \t\r\n\v\0,;|"#%.-+e\xe9\xff'),
    *(b"", b"\r\n", b"inf", b"1e999", b"1e-320", b"2147483647", b"9223372036854775808", b"\xef\xbb\xbf"),
]


def mutated(rng, data):
    for _ in range(rng.randint(1, 3)):
        at, other = rng.randrange(len(data) + 1), rng.randrange(len(data) + 1)
        piece = rng.choice(PIECES) if rng.random() < 0.8 else data[other : other + rng.randrange(12)]
        data = data[:at] + piece + data[at + rng.choice([0, 1, len(piece)]) :]
    return data


@pytest.mark.parametrize("name", TARGETS)
@pytest.mark.parametrize("cases", [400, pytest.param(30_000, marks=pytest.mark.slow)])
def test_damaged_files_are_read_consistently_or_refused_clearly(name, cases):
    target, make_seeds = TARGETS[name]
    rng, seeds = random.Random(name), make_seeds()
    assert {target(mutated(rng, rng.choice(seeds))) for _ in range(cases)} == {True, False}


def test_every_file_of_a_few_fields_is_read_or_refused_clearly():
    target, _ = TARGETS["edgelist"]
    pieces = [b'" "', b'""', b"1", b"0 ", b"\n", b","]
    # The first byte picks the options, and 0 leaves the format to be found.
    assert {target(b"\0" + b"".join(some)) for some in itertools.product(pieces, repeat=4)} == {True, False}
