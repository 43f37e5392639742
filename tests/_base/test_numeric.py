import numpy as np

from fickian._base.numeric import in_blocks


def test_blocks_give_what_the_whole_arrays_give():
    def formula(a, b, c):
        return a * b + c, a - b

    a, b = np.arange(50_001.0)[:, None], np.array([2.0, 3.0])
    for whole, blocked in zip(formula(a, b, 0.5), in_blocks(formula, a, b, 0.5), strict=True):
        np.testing.assert_array_equal(blocked, whole, strict=True)
