"""The temporary file that `serve --dirty` hands from build to build."""

import pytest

from rf_exposure.site.spool import Spool


@pytest.mark.parametrize(("held", "is_new"), [("abc", False), ("c", True)])
def test_it_is_made_anew_only_once_most_of_it_is_waste(held, is_new):
    spool = Spool()
    for key in "abcd":
        spool.put(key, key.encode() * 10)
    kept = spool.with_only(held.__contains__)
    assert (kept is not spool) == is_new
    assert {key: kept[key] for key in "abcd" if key in kept} == {k: k.encode() * 10 for k in held}
