"""What the property tests of the BSS and coverage studies share."""

import numpy as np
from hypothesis import strategies as st

from linkcalc.frame.charts import Chart, Line
from linkcalc.frame.result import Table
from tests.strategies import values_of


@st.composite
def systems(draw, model, leave_out=()):
    """Some inputs anywhere in their ranges. Stations stay near the slot, or most cases would be refused."""
    kinds = model.kinds()
    free = [name for name in kinds if not name.endswith(("_lat_deg", "_lon_deg")) and name not in leave_out]
    raw = {name: draw(values_of(kinds[name])) for name in draw(st.lists(st.sampled_from(free), max_size=25))}
    slot_deg = raw["satellite_lon_deg"] = draw(st.floats(-120, 300))
    for name in kinds:
        if name.endswith("_lat_deg"):
            raw[name] = draw(st.floats(-65, 65))
            raw[name.replace("_lat_", "_lon_")] = slot_deg + draw(st.floats(-60, 60))
    return model.parse(raw)


def assert_finite(result):
    for view in result.views.values():
        for block in view():
            if isinstance(block, Table):
                assert all(
                    np.isfinite(cell) for row in block.values() for cell in row if isinstance(cell, float)
                )
            elif isinstance(block, Chart):
                curves = [each for each in block.layers if isinstance(each, Line) and each.role != "outline"]
                assert all(np.isfinite([curve.x, curve.y]).all() for curve in curves)
