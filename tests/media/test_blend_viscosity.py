import numpy as np
from numpy.testing import assert_allclose

from fickian.compounds.identify import identify
from fickian.media.medium import Medium


def viscosity(first, second, x, T=298.15):
    return Medium.of([(identify(first), x), (identify(second), 1 - x)]).viscosity(T, None)


def test_acetone_and_water_have_their_maximum():
    # About 1.36 mPa·s near x = 0.15 at 25 °C, as recalled by a model.
    blend = viscosity("acetone", "water", 0.15)
    assert_allclose(blend.value, 1.36e-3, rtol=0.08)
    assert "Bilodeau" in blend.source


def test_a_pair_measured_at_one_temperature_is_less_sure_away_from_it():
    blend = viscosity("acetone", "water", 0.2, np.array([310.0, 295.0, 275.0]))
    assert np.all(np.diff(blend.sigma) > 0)
    assert [notice.where.tolist() for notice in blend.notices] == [[False, False, True]]


def test_deuterated_solvents_mix_as_their_parents_do():
    heavy, light = viscosity("DMSO-d6", "D2O", 0.35), viscosity("DMSO", "water", 0.35)
    assert heavy.source == light.source
    assert 1.03 < heavy.value / light.value < 1.25
