"""The ways that a fluid moves along a segment: two closed forms, and integrations for the rest."""

from ductgui.engine.fluids.state import FluidState
from ductgui.engine.runs.transport import constant_density, isothermal_gas
from ductgui.engine.runs.transport.base import Transport


def closed_form(fluid: FluidState) -> Transport:
    return isothermal_gas.carry if fluid.is_gas else constant_density.carry
