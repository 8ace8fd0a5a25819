"""The robot of one server."""

import inspect
import json
import queue
import threading
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, TypeVar, overload

from merlin4j._connection import Connection
from merlin4j._performer import Performer
from merlin4j.v1 import knowledge_pb2 as knowledge
from merlin4j.v1 import mission_pb2 as mission

Action = TypeVar("Action", bound=Callable[..., bool | None])

_STOP_SECONDS = 10


@dataclass(frozen=True)
class Change:
    """An entry that was saved or removed, as PDDL, and who did that."""

    pddl: str
    removed: bool
    source: str


@dataclass(frozen=True)
class Outcome:
    """How a goal has ended: succeeded, canceled or aborted. It is true only if it succeeded."""

    outcome: str
    cause: str
    explanation: str

    def __bool__(self) -> bool:
        return self.outcome == "succeeded"


class Robot:
    """A connection to `merlin serve`. Its methods may be used from any thread, and raise ServerError.

    The server is HOST:PORT, or grpcs://HOST:PORT with the authority in MERLIN_TLS_CA. The token is by
    default MERLIN_TOKEN.
    """

    def __init__(self, server: str = "127.0.0.1:50051", token: str | None = None) -> None:
        self._connection = Connection(server, token)
        self._performers: dict[str, Performer] = {}
        self._closed = threading.Event()

    @overload
    def action(self, function: Action, /) -> Action:
        ...

    @overload
    def action(self, /, *, name: str = "", irreversible: bool = False) -> Callable[[Action], Action]:
        ...

    def action(
        self, function: Action | None = None, /, *, name: str = "", irreversible: bool = False
    ) -> Action | Callable[[Action], Action]:
        """Makes a function the action of its name, once `serve` runs.

        It is given those of the action's parameters that it names, and the Step if it names `step`.
        Returning succeeds, and returning False aborts as condition_unmet. After a cancel, only True succeeds.
        """

        def register(body: Action) -> Action:
            if inspect.iscoroutinefunction(body) or inspect.isgeneratorfunction(body):
                raise TypeError(f"{body.__name__} would return before it has done anything; use a plain function")
            self._performers[name or body.__name__] = Performer(name or body.__name__, body, irreversible)
            return body

        return register if function is None else register(function)

    def serve(self) -> None:
        """Performs the actions until Ctrl-C or `close`, waiting for the server whenever it is away."""
        ends: queue.SimpleQueue[Exception | None] = queue.SimpleQueue()

        def run(performer: Performer) -> None:
            try:
                performer.serve(self._connection, self._closed)
                ends.put(None)
            except Exception as failure:
                ends.put(failure)

        threads = [threading.Thread(target=run, args=(one,), daemon=True) for one in self._performers.values()]
        if not threads:
            raise ValueError("there is no action to serve; mark a function with @robot.action")
        for thread in threads:
            thread.start()
        try:
            failure = ends.get()
        finally:
            self.close()
            for thread in threads:
                thread.join(_STOP_SECONDS)
        if failure is not None:
            raise failure

    def query(self, pattern: str) -> list[dict[str, str]]:
        """The facts that match a pattern such as "(person_at ?p kitchen)", each as the objects of its variables."""
        pages = self._connection.pages("Knowledge/Query", knowledge.QueryRequest(pattern=pattern), knowledge.EntryPage)
        return [dict(entry.bindings) for page in pages for entry in page.entries]

    def add(self, *entries: str, confidence: float | None = None, expires: float | None = None) -> None:
        """Saves facts, values or sections such as "(:objects eva - person)", all or none. `expires` is in seconds."""
        lifetime = None if expires is None else round(1000 * expires)
        self._commit(entries, False, confidence, lifetime)

    def remove(self, *entries: str) -> None:
        self._commit(entries, True, None, None)

    def _commit(self, entries: tuple[str, ...], remove: bool, confidence: float | None, lifetime: int | None) -> None:
        changes = [knowledge.EntryChange(pddl=entry, remove=remove) for entry in entries]
        request = knowledge.CommitRequest(changes=changes, source="python", confidence=confidence, lifetime_ms=lifetime)
        self._connection.call("Knowledge/Commit", request, knowledge.CommitRecord)

    def watch(self) -> Iterator[Change]:
        """Every change of the knowledge from this call on, but for the robot's own notes."""
        probe = knowledge.ListRequest(kind=knowledge.ENTRY_KIND_METRIC)
        now = self._connection.call("Knowledge/List", probe, knowledge.EntryPage)
        request = knowledge.WatchRequest(after_revision=now.revision, store=now.store)
        records = self._connection.stream("Knowledge/Watch", iter([request]), knowledge.CommitRecord)
        return (
            Change(change.pddl, change.remove, record.origin.source)
            for record in records
            for change in record.changes
            if not change.pddl.startswith("(:note ")
        )

    def events(self) -> Iterator[dict[str, Any]]:
        """The robot's events from about now on, as `merlin run --json` prints them."""
        records = self._connection.stream("Missions/StreamEvents", iter([mission.EventsRequest()]), mission.EventRecord)
        return (json.loads(record.json) for record in records)

    def add_goal(self, goal: str, priority: int = 0) -> int:
        """Gives the goal's id once the robot has it."""
        request = mission.AddGoalRequest(goal=goal, priority=priority)
        return self._connection.call("Missions/AddGoal", request, mission.GoalState).id

    def achieve(self, goal: str, priority: int = 0) -> Outcome:
        """Waits until the goal has ended."""
        request = mission.AddGoalRequest(goal=goal, priority=priority, wait=True)
        end = list(self._connection.stream("Missions/AddGoal", iter([request]), mission.GoalState))[-1]
        return Outcome(end.outcome, end.cause, end.explanation)

    def cancel(self, goal_id: int) -> None:
        """Returns once the robot has stopped working on it."""
        self._connection.call("Missions/CancelGoal", mission.CancelGoalRequest(id=goal_id), mission.GoalList)

    def close(self) -> None:
        """Ends `serve`, and cancels the steps that are running."""
        self._closed.set()
        self._connection.close()

    def __enter__(self) -> "Robot":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
