"""What an action's function is given, and how it says that it has failed."""

import threading
from collections.abc import Mapping
from typing import Literal

Cause = Literal["unavailable", "condition_unmet", "blocked", "timeout", "safety", "error"]


class Abort(Exception):
    """Raise it in an action to fail with this explanation."""

    def __init__(self, explanation: str, cause: Cause = "error") -> None:
        super().__init__(explanation)
        self.cause = cause


class Canceled(BaseException):
    """Ends an action that was told to stop. Like KeyboardInterrupt, it passes through `except Exception`."""


class Step:
    """One step of an action. It is canceled when the robot says so, and when the robot has gone."""

    def __init__(self, arguments: Mapping[str, str], robot: str, stop: threading.Event) -> None:
        self.arguments = arguments
        self.robot = robot
        self._stop = stop

    @property
    def canceled(self) -> bool:
        return self._stop.is_set()

    def sleep(self, seconds: float = 0) -> None:
        """Waits, and raises Canceled as soon as the step is."""
        if self._stop.wait(seconds):
            raise Canceled
