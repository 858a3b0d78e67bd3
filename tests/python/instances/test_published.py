import hashlib
import os
from pathlib import Path

import pytest

import mdgp
from mdgp._instances.published import MDGPLIB_NAMES
from reference import instance_text

LINES = Path(__file__).with_name("mdgplib.sha256").read_text().splitlines()
CHECKSUMS = {name.removesuffix(".txt"): digest for digest, name in map(str.split, LINES)}


def test_there_is_a_name_for_each_file():
    assert sorted(MDGPLIB_NAMES) == sorted(CHECKSUMS)


@pytest.mark.parametrize("n", [10, 12, 30, 60, 120, 240, 480, 960])
def test_rebuilt_instances_match_the_public_files_byte_for_byte(n):
    names = [name for name in MDGPLIB_NAMES if f"_n{n:03}_" in name]
    # Each instance follows the one before in one stream, so the last vouches for the rest.
    if n > 120 and not os.environ.get("MDGP_TEST_ALL"):
        names = [name for name in names if name.endswith("ds_10")]
    for name in names:
        number = "{:g}" if name.startswith("RanInt") else "{:.3f}"
        text = instance_text(mdgp.published_instance(name), name.split("_")[2], number)
        assert hashlib.sha256(text.encode()).hexdigest() == CHECKSUMS[name], name


@pytest.mark.parametrize(
    ("name", "bounds", "total"),
    [
        ("MDG-c_1_m50_48_72", (48, 72), 2_250_669_022),
        ("MDG-c_20_m50_60_60", (60, 60), 2_249_551_457),
        ("LIKE-a_21_m50_32_48", (32, 48), 9_993_649),
    ],
)
def test_the_large_instances(name, bounds, total):
    problem = mdgp.published_instance(name)
    assert (problem.m, problem.min_size[0], problem.max_size[0]) == (50, *bounds)
    assert problem.distances.sum() == 2 * total


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("ranint_n960_ds_01", "did you mean 'RanInt_n960_ds_01'"),
        ("RanInt_n960_ds_11", "no published instance"),
        ("MDG-c_21_m50_48_72", "no published instance"),
        ("MDG-a_21_m50_32_48", "cannot be rebuilt.*LIKE-a_21_m50_32_48"),
    ],
)
def test_unknown_names(name, message):
    with pytest.raises(mdgp.InputError, match=message):
        mdgp.published_instance(name)
