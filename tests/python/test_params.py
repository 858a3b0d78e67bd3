import pytest

import mdgp
from reference import within_bounds

VARIANTS = [
    {},
    {"beta_max": 4},
    {"beta_max": 1},
    {"beta_min": 9},
    {"theta_max": 3},
    {"theta_min": 1},
    {"alpha": 0.05},
    {"eta_d": 1},
    *({"beta_schedule": name} for name in ("linear", "constant")),
    *({"theta_schedule": name} for name in ("rising", "fixed", "random")),
    {"discard": "distance"},
    {"discard": "value_and_distance", "alpha": 0.05},
    *({"phases": phases} for phases in ([1], [2], [3], [1, 2], [1, 3], [2, 3])),
]


def test_each_variant_is_a_different_search():
    problem = mdgp.published_instance("RanReal_n240_ds_01")
    results = [
        mdgp.solve(problem, method="tpsdp", params=mdgp.Params(**variant), seed=1, effort=0.3)
        for variant in VARIANTS
    ]
    assert all(within_bounds(problem, result.labels) for result in results)
    assert len({(result, result.effort) for result in results}) == len(VARIANTS)


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"beta_max": 0}, "beta_max is 0"),
        ({"beta_max": 3, "beta_min": 4}, "beta_min is 4; give a number no greater than 3"),
        ({"theta_max": 1, "theta_min": 2}, "theta_max is 1; give a finite number of at least 2"),
        ({"alpha": -1}, "alpha is -1"),
        ({"discard": "age"}, "choose from 'value'"),
        ({"phases": []}, "list one or more of 1, 2 and 3"),
        ({"phases": [4]}, r"phases is the list 4"),
    ],
)
def test_bad_params_are_named(fields, message):
    with pytest.raises(mdgp.InputError, match=message):
        mdgp.Params(**fields)
