"""A run of the genetic algorithm that keeps pace with the clock."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import streamlit as st

from fsc.analysis.genetic_runs import LiveRun
from fsc.arrays import Floats
from fsc.ui.sections.genetic_settings import Inputs
from fsc.ui.state import work

_PLAYER, _ASKED = "ga_player", "ga_asked"
FRAME_SECONDS = 0.3
_WORK_SECONDS = 0.2  # in one frame, at most


@dataclass
class Player:
    run: LiveRun
    playing: bool = True
    share: float = 0.0  # of the playing time that has passed
    clock: float = 0.0
    stepped: bool = False  # whether its last generation came from a press of Step
    earlier: Floats | None = None  # the run before: its best cost in each generation

    def set_playing(self, playing: bool) -> None:
        self.playing, self.clock = playing, time.monotonic()
        self.stepped = self.stepped and not playing

    def catch_up(self, seconds: float) -> None:
        now = time.monotonic()
        self.share += min(now - self.clock, 2 * FRAME_SECONDS) / seconds if seconds else 1
        self.clock = now
        # Like the chart's axis, time runs slowest over the first generations, where most happens.
        due = min(self.share, 1) ** 2 * self.run.generations
        with work.turn():
            deadline = time.monotonic() + _WORK_SECONDS
            while self.run.generation + 1 <= due and time.monotonic() < deadline:
                self.run.advance(min(int(due) - self.run.generation, self.run.stride))


def last() -> Player | None:
    return st.session_state.get(_PLAYER)


def unfinished(inputs: Inputs) -> Player | None:
    player = last()
    return player if player and player.run.inputs == inputs and not player.run.finished else None


def ask(action: Callable[[Inputs], None]) -> None:
    """Notes a click. It is acted on later, when the edits that came with it are in the inputs."""
    st.session_state[_ASKED] = action


def do_as_asked(inputs: Inputs) -> None:
    if action := st.session_state.get(_ASKED):
        st.session_state[_ASKED] = None
        action(inputs)


def start(inputs: Inputs) -> None:
    """The last run stays as a ghost, if it was on the same scenario."""
    before, player = last(), Player(LiveRun(*inputs), clock=time.monotonic())
    if before and before.run.inputs[0] == inputs.scenario and before.run.generation:
        player.earlier = np.min([case.best for case in before.run.progress], axis=0)
    st.session_state[_PLAYER] = player


def step(inputs: Inputs) -> None:
    if not unfinished(inputs):
        start(inputs)
    player: Player = st.session_state[_PLAYER]
    player.run.advance(1)
    player.playing, player.stepped = False, True
    player.share = math.sqrt(player.run.generation / player.run.generations)
