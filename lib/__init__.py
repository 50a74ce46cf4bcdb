"""The models of the Friction Handbook.

Arguments are keyword-only and in SI, with temperatures in °C and angles in radians.
``speed`` is angular and ``viscosity`` is dynamic. Closed forms broadcast like NumPy.

Impossible input raises ``ValueError``. Input outside a law's range is computed, with
a ``RangeWarning``. A solver that finds no answer raises ``ConvergenceError``.
"""

from lib import (
    _checks,
    catalogue,
    coning,
    contact,
    convection,
    cycling,
    cycling_contact,
    drag,
    dry_clutch,
    dry_friction,
    engagement,
    film_shear,
    fitted_law,
    fitting,
    flatness,
    gear_film,
    gear_life,
    gear_mesh,
    gear_rating,
    grooves,
    heat_partition,
    layers,
    lining,
    mixed_friction,
    oil,
    oil_exit,
    oil_flow,
    pack,
    pack_check,
    peak_temperature,
    plate,
    properties,
    proportions,
    rotating_disc,
    roughness,
    satellites,
    slab,
    squeeze_film,
    stabilisation,
    stop,
    wall_slip,
    warp,
    wear,
    wet_friction,
)
from lib._checks import *
from lib.catalogue import *
from lib.coning import *
from lib.contact import *
from lib.convection import *
from lib.cycling import *
from lib.cycling_contact import *
from lib.drag import *
from lib.dry_clutch import *
from lib.dry_friction import *
from lib.engagement import *
from lib.film_shear import *
from lib.fitted_law import *
from lib.fitting import *
from lib.flatness import *
from lib.gear_film import *
from lib.gear_life import *
from lib.gear_mesh import *
from lib.gear_rating import *
from lib.grooves import *
from lib.heat_partition import *
from lib.layers import *
from lib.lining import *
from lib.mixed_friction import *
from lib.oil import *
from lib.oil_exit import *
from lib.oil_flow import *
from lib.pack import *
from lib.pack_check import *
from lib.peak_temperature import *
from lib.plate import *
from lib.properties import *
from lib.proportions import *
from lib.rotating_disc import *
from lib.roughness import *
from lib.satellites import *
from lib.slab import *
from lib.squeeze_film import *
from lib.stabilisation import *
from lib.stop import *
from lib.wall_slip import *
from lib.warp import *
from lib.wear import *
from lib.wet_friction import *

__all__: list[str] = []
__all__ += _checks.__all__
__all__ += catalogue.__all__
__all__ += coning.__all__
__all__ += contact.__all__
__all__ += convection.__all__
__all__ += cycling.__all__
__all__ += cycling_contact.__all__
__all__ += drag.__all__
__all__ += dry_clutch.__all__
__all__ += dry_friction.__all__
__all__ += engagement.__all__
__all__ += film_shear.__all__
__all__ += fitted_law.__all__
__all__ += fitting.__all__
__all__ += flatness.__all__
__all__ += gear_film.__all__
__all__ += gear_life.__all__
__all__ += gear_mesh.__all__
__all__ += gear_rating.__all__
__all__ += grooves.__all__
__all__ += heat_partition.__all__
__all__ += layers.__all__
__all__ += lining.__all__
__all__ += mixed_friction.__all__
__all__ += oil.__all__
__all__ += oil_exit.__all__
__all__ += oil_flow.__all__
__all__ += pack.__all__
__all__ += pack_check.__all__
__all__ += peak_temperature.__all__
__all__ += plate.__all__
__all__ += properties.__all__
__all__ += proportions.__all__
__all__ += rotating_disc.__all__
__all__ += roughness.__all__
__all__ += satellites.__all__
__all__ += slab.__all__
__all__ += squeeze_film.__all__
__all__ += stabilisation.__all__
__all__ += stop.__all__
__all__ += wall_slip.__all__
__all__ += warp.__all__
__all__ += wear.__all__
__all__ += wet_friction.__all__
