import gzip

import numpy as np
import pytest

import mdgp
from reference import LINE, instance_text, random_matrix

HEADER = "4 2 ds 1 3 2 3\n"
PAIRS = "0 1 1\n0 2 2.0\n0 3 3\n1 2 1\n1 3 2\n2 3 1\n"
CLEAN = HEADER + PAIRS


@pytest.fixture
def read(tmp_path):
    def reader(content, **sizes):
        path = tmp_path / "line.txt"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return mdgp.read_instance(path, **sizes)

    return reader


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.rstrip(),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "  \n\n"),
        CLEAN.replace(" ", "\t"),
        CLEAN.replace(" ", ","),
        CLEAN.replace(" ", ", "),
        CLEAN.replace(" ", ";"),
        CLEAN.replace("2.0", "+0.2E1").replace("ds", "DS"),
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        gzip.compress(CLEAN.encode("utf-8-sig"), mtime=0),  # the bytes are in the test's id
        "\n# made by hand\n" + CLEAN + "# the end\n",
        CLEAN + "3 2 1\n1 1 5\n",
    ],
)
def test_a_file_as_people_save_it_reads_like_a_clean_one(read, content):
    problem = read(content)
    assert (problem.distances == LINE).all()
    assert (problem.min_size, problem.max_size, problem.name) == ((1, 2), (3, 3), "line")


def test_every_double_survives_a_file_of_many_chunks(read):
    problem = mdgp.Problem(random_matrix(400), groups=4)
    assert np.array_equal(read(instance_text(problem, number="{!r}")).distances, problem.distances)


@pytest.mark.parametrize("header", ["4 3\n", "4\n"])
def test_an_mdplib_header_gives_no_groups(read, header):
    assert read(header + PAIRS, groups=2).max_size == (2, 2)
    with pytest.raises(mdgp.InputError, match="add groups="):
        read(header + PAIRS)


def test_keywords_replace_the_files_sizes(read):
    assert read(CLEAN, size=1).m == 4
    assert read(CLEAN, max_size=2).min_size == (1, 2)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "it is empty"),
        ("name,age\n", "line 1 is 'name age'; the first line must be"),
        (PAIRS, "line 1 is '0 1 1'"),
        ("4 2 ds 1 3\n" + PAIRS, "line 1 has 2 bounds for 2 groups"),
        ("90000000 1 ss 1 90000000\n", "90,000,000 elements need .* check the header on line 1"),
        (CLEAN[:-3], "line 7: expected 'i j distance', but found '2 3'; if the file is truncated"),
        (CLEAN.replace("1 2 1\n", ""), "1 of its 6 pairs missing, the first being 1 2"),
        (CLEAN.replace("1 3 2\n", "1 4 2\n"), "line 6: element 4 is out of range"),
        (CLEAN + "1 0 9\n", "line 8: the pair 1 0 is given twice, as 1 and now as 9"),
        (CLEAN.replace("2.0", "nan"), "line 3: the distance 'nan' is not a finite number"),
        (CLEAN.replace("2.0", "2,000"), "line 3: the comma in '2,000'"),
        (CLEAN.replace("0 3 3", "0 1.5 3"), "line 4: '1.5' is not an element number"),
        (HEADER.encode() + b"\xff\x1b 1 1\n", r"line 2: '\?\?' is not"),
        (gzip.compress(CLEAN.encode(), mtime=0)[:-9], "truncated or damaged"),
        pytest.param(gzip.compress(CLEAN.encode() + b"\n" * 2 * 10**7), "far too long", id="bomb"),
    ],
)
def test_a_bad_file_is_named_with_its_line(read, content, message):
    with pytest.raises(mdgp.InputError, match=rf"line\.txt: .*{message}"):
        read(content)


def test_impossible_bounds_in_a_file(read):
    with pytest.raises(mdgp.InfeasibleError, match="2 groups of at most 1 hold 2 elements"):
        read("4 2 ss 1 1 1 1\n" + PAIRS)


def test_a_missing_file(tmp_path):
    with pytest.raises(mdgp.InputError, match=r"absent: it cannot be read .* check the path"):
        mdgp.read_instance(tmp_path / "absent")
