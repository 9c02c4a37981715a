"""The physical system, run by events or in steps. It shares no cost formula with the models."""

from fsc.simulation.chain import Chain, Ledger
from fsc.simulation.replications import Experiment, Interval, Simulation, simulate

__all__ = ["Chain", "Experiment", "Interval", "Ledger", "Simulation", "simulate"]
