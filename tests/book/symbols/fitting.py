import numpy as np
from scipy import stats

import lib


def symbols(label):
    flow = np.geomspace(1e-5, 4e-5, 6)
    torque = 900 * flow**0.7 * np.array([1, 1.03, 0.98, 1.02, 0.96, 1.01])
    rig = {"radius": 0.2, "speed": 200, "kinematic_viscosity": 2e-5, "density": 880}
    fit = lib.fit_drag(
        unit="clutch", torque=torque, flow=flow, **rig, fixed={"spin_power": -1}
    )
    x = np.log(flow) - np.log(flow).mean()
    return {
        "s": fit.scatter,
        r"\sum_j e_j^2": fit.residuals @ fit.residuals,
        "n": 6,
        "m": 2,
        r"\Delta\theta": np.ptp(fit.intervals["flow_power"]) / 2,
        r"\theta": fit.constants["flow_power"],
        r"\sum_j x_j y_j": x @ np.log(torque),
        r"\sum_j x_j^2": x @ x,
        "S": 6 * np.log(flow).var(),
        "t_{95}": stats.t.ppf(0.975, 4),
    }
