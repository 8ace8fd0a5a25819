"""Offers one function as an action, and runs each of its steps on a thread of its own."""

import inspect
import keyword
import logging
import queue
import threading
from collections.abc import AsyncGenerator, Callable, Generator
from concurrent.futures import Future

from merlin4j._connection import Connection, ServerError
from merlin4j._step import Abort, Canceled, Step
from merlin4j.v1.actions_pb2 import Offer, PerformerMessage, RobotMessage, StepEnd, StepOrder

_LOG = logging.getLogger("merlin4j")
_RETRY_SECONDS = 1
# The offer of a process that has just died stands until the server has noticed.
_PASSING = {"UNAVAILABLE", "CANCELLED", "ALREADY_EXISTS", "INTERNAL", "UNKNOWN"}
_UNFINISHED = (Generator, AsyncGenerator, Future)


def _as_parameter(name: str) -> str:
    name = name.replace("-", "_")
    return f"{name}_" if keyword.iskeyword(name) else name


def _aborted(order: StepOrder, cause: str, explanation: str) -> StepEnd:
    # Protobuf refuses the surrogates that stand for undecodable bytes, as in a file's name.
    text = explanation.encode(errors="backslashreplace").decode()
    return StepEnd(id=order.id, outcome="aborted", cause=cause, explanation=text)


class Performer:
    def __init__(self, name: str, function: Callable[..., bool | None], irreversible: bool) -> None:
        self._offer = Offer(action=name, irreversible=irreversible)
        self._function = function
        self._working: list[threading.Thread] = []

    def serve(self, connection: Connection, closed: threading.Event) -> None:
        """Offers it again whenever the server comes back. Raises a ServerError if it is refused."""
        told = ""
        while not closed.is_set():
            try:
                self._attend(connection, patient=bool(told))
            except ServerError as failure:
                if closed.is_set():
                    return
                if failure.code not in _PASSING:
                    raise
                if told != failure.code:
                    _LOG.warning("waiting to offer %s: %s", self._offer.action, failure)
                told = failure.code
            closed.wait(_RETRY_SECONDS)

    def _attend(self, connection: Connection, patient: bool) -> None:
        outbox: queue.SimpleQueue[PerformerMessage | None] = queue.SimpleQueue()
        stops: dict[int, threading.Event] = {}
        outbox.put(PerformerMessage(offer=self._offer))

        def work(order: StepOrder, stop: threading.Event, stopping: list[threading.Thread]) -> None:
            for thread in stopping:
                thread.join()
            end = StepEnd(id=order.id, outcome="canceled") if stop.is_set() else self._perform(order, stop)
            stops.pop(order.id)
            outbox.put(PerformerMessage(end=end))

        try:
            for message in connection.stream("Actions/Perform", iter(outbox.get, None), RobotMessage, patient=patient):
                if message.HasField("step"):
                    stop = stops[message.step.id] = threading.Event()
                    # One robot has one step of an action at a time, so an earlier one is slow to stop.
                    self._working = [other for other in self._working if other.is_alive()]
                    stopping = [other for other in self._working if other.name == f"step {message.step.robot}"]
                    thread = threading.Thread(
                        target=work, name=f"step {message.step.robot}", args=(message.step, stop, stopping), daemon=True
                    )
                    self._working.append(thread)
                    thread.start()
                elif message.HasField("cancel"):
                    stops.get(message.cancel, threading.Event()).set()
                else:
                    _LOG.info("performing %s", self._offer.action)
        finally:
            outbox.put(None)
            for stop in list(stops.values()):
                stop.set()
            # A step of the last robot must have stopped before the next is given the same arm.
            for thread in self._working:
                thread.join()

    def _perform(self, order: StepOrder, stop: threading.Event) -> StepEnd:
        step = Step(dict(order.arguments), order.robot, stop)
        given: dict[str, object] = {_as_parameter(name): value for name, value in step.arguments.items()}
        given["step"] = step
        try:
            wanted = inspect.signature(self._function).parameters
            result = self._function(**{name: value for name, value in given.items() if name in wanted})
            return self._end(order, step, result)
        except Canceled:
            return StepEnd(id=order.id, outcome="canceled")
        except Abort as abort:
            return _aborted(order, str(abort.cause), str(abort))
        except BaseException as error:
            _LOG.exception("%s failed", self._offer.action)
            return _aborted(order, "error", repr(error))

    def _end(self, order: StepOrder, step: Step, result: object) -> StepEnd:
        if inspect.isawaitable(result) or isinstance(result, _UNFINISHED):
            kind = type(result).__name__
            return _aborted(order, "error", f"{self._offer.action} gave work that is yet to be done: {kind}")
        # NumPy's false is not False.
        if result is not None and result:
            return StepEnd(id=order.id, outcome="succeeded")
        if step.canceled:
            return StepEnd(id=order.id, outcome="canceled")
        if result is None:
            return StepEnd(id=order.id, outcome="succeeded")
        return _aborted(order, "condition_unmet", f"{self._offer.action} gave {result!r}")
