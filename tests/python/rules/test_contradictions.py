import pickle

import pytest

import mdgp
from mdgp import Apart, Avoid, NotAlone, Pin, Spread, Together, Within

TABLE = {
    "name": ["Ana", "Bo", "Cy", "Di", "Ed", "Flo", "Gus", "Gus"],
    "score": [3, 1, 4, 1, 5, 9, 2, 6],
    "room": list("xxxxyyyy"),
}


def problem(*rules):
    return mdgp.Problem.from_table(TABLE, groups=["A", "B"], max_size=4, rules=rules)


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        (
            [Together(sets=[["Ana", "Bo", "Cy"], ["Cy", "Di", "Ed"]])],
            "Ana, Bo, Cy, Di, Ed must be together.*more than 4",
        ),
        (
            [Together(sets=[["Ana", "Bo"]]), Apart(sets=[["bo", "Ana"]])],
            "Bo, Ana must be apart, but also together",
        ),
        (
            [Apart(sets=[["Ana", "Bo", "Cy"]])],
            "Ana, Bo, Cy must be apart, but there are only 2 groups",
        ),
        (
            [Pin(dict.fromkeys(range(5), "A"))],
            "5 rows can only be in group 'A', where 4 fit: Ana",
        ),
        ([Pin({"Ana": "A", "Bo": "B"}), Together(sets=[[0, 1]])], "no group is left for Ana, Bo"),
        (
            [Pin({"Ana": "A", "Bo": "A"}), Apart(sets=[[0, 1]])],
            "Ana, Bo must be apart, but can only be in the same group",
        ),
        (
            [Within("room"), Together(sets=[["Di", "Ed"]])],
            "Di, Ed must be together, but are in different",
        ),
    ],
)
def test_contradictions_are_named_before_the_search(rules, message):
    with pytest.raises(mdgp.InfeasibleError, match=message):
        problem(*rules)


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        (Apart(sets=[["Anna", "Bo"]]), "no row has the id 'Anna'; did you mean 'Ana'"),
        (Apart(sets=[["Gus", "Bo"]]), "'Gus' is ambiguous: it is on row 6 and row 7"),
        (Apart(sets=[[0, 8]]), "no row 8"),
        (Pin({"Ana": "C"}), "the group 'C', which does not exist"),
        (Spread("rom"), "did you mean 'room'"),
        (NotAlone("room", levels="z"), "has no level 'z'"),
        (Avoid([1, 2]), "2 labels; give one for each of the 8"),
        ("room", "give rules such as"),
    ],
)
def test_unknown_names_get_the_remedy(rule, message):
    with pytest.raises(mdgp.InputError, match=message):
        problem(rule)


def test_the_audit_counts_what_any_labels_leave_unmet():
    rules = Spread("room"), Avoid("room"), NotAlone("room"), Apart(sets=[[0, 1]]), Pin({0: "B"})
    unmet = mdgp.report(problem(*rules), list("AAAAABBB")).to_dict()["unmet"]
    # Shares are 2.5 in A and 1.5 in B, so only x's 4 and 0, and y's 1 and 3, are each off by one.
    assert [each["count"] for each in unmet] == [4, 9, 1, 1, 1]


def test_a_problem_with_rules_can_be_pickled():
    original = problem(Spread("room"), Pin({"Ana": "B"}))
    assert mdgp.solve(pickle.loads(pickle.dumps(original))) == mdgp.solve(original)
