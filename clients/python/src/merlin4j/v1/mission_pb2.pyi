from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class AddGoalRequest(_message.Message):
    __slots__ = ["goal", "priority", "replace", "wait"]
    GOAL_FIELD_NUMBER: _ClassVar[int]
    PRIORITY_FIELD_NUMBER: _ClassVar[int]
    REPLACE_FIELD_NUMBER: _ClassVar[int]
    WAIT_FIELD_NUMBER: _ClassVar[int]
    goal: str
    priority: int
    replace: bool
    wait: bool
    def __init__(self, goal: _Optional[str] = ..., priority: _Optional[int] = ..., replace: bool = ..., wait: bool = ...) -> None: ...

class CancelGoalRequest(_message.Message):
    __slots__ = ["id", "robot"]
    ID_FIELD_NUMBER: _ClassVar[int]
    ROBOT_FIELD_NUMBER: _ClassVar[int]
    id: int
    robot: str
    def __init__(self, id: _Optional[int] = ..., robot: _Optional[str] = ...) -> None: ...

class ControlReply(_message.Message):
    __slots__ = ["explanation", "standing"]
    EXPLANATION_FIELD_NUMBER: _ClassVar[int]
    STANDING_FIELD_NUMBER: _ClassVar[int]
    explanation: str
    standing: bool
    def __init__(self, standing: bool = ..., explanation: _Optional[str] = ...) -> None: ...

class ControlRequest(_message.Message):
    __slots__ = ["emergency_stop", "paused"]
    EMERGENCY_STOP_FIELD_NUMBER: _ClassVar[int]
    PAUSED_FIELD_NUMBER: _ClassVar[int]
    emergency_stop: bool
    paused: bool
    def __init__(self, paused: bool = ..., emergency_stop: bool = ...) -> None: ...

class DoubtList(_message.Message):
    __slots__ = ["steps"]
    STEPS_FIELD_NUMBER: _ClassVar[int]
    steps: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, steps: _Optional[_Iterable[str]] = ...) -> None: ...

class DutyList(_message.Message):
    __slots__ = ["duties"]
    DUTIES_FIELD_NUMBER: _ClassVar[int]
    duties: _containers.RepeatedCompositeFieldContainer[DutyState]
    def __init__(self, duties: _Optional[_Iterable[_Union[DutyState, _Mapping]]] = ...) -> None: ...

class DutyState(_message.Message):
    __slots__ = ["deadline", "due", "duty", "id", "kind", "objects", "priority", "robot", "standing"]
    DEADLINE_FIELD_NUMBER: _ClassVar[int]
    DUE_FIELD_NUMBER: _ClassVar[int]
    DUTY_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    KIND_FIELD_NUMBER: _ClassVar[int]
    OBJECTS_FIELD_NUMBER: _ClassVar[int]
    PRIORITY_FIELD_NUMBER: _ClassVar[int]
    ROBOT_FIELD_NUMBER: _ClassVar[int]
    STANDING_FIELD_NUMBER: _ClassVar[int]
    deadline: str
    due: str
    duty: str
    id: int
    kind: str
    objects: _containers.RepeatedScalarFieldContainer[str]
    priority: int
    robot: str
    standing: str
    def __init__(self, id: _Optional[int] = ..., robot: _Optional[str] = ..., duty: _Optional[str] = ..., objects: _Optional[_Iterable[str]] = ..., kind: _Optional[str] = ..., priority: _Optional[int] = ..., due: _Optional[str] = ..., deadline: _Optional[str] = ..., standing: _Optional[str] = ...) -> None: ...

class EventRecord(_message.Message):
    __slots__ = ["json"]
    JSON_FIELD_NUMBER: _ClassVar[int]
    json: str
    def __init__(self, json: _Optional[str] = ...) -> None: ...

class EventsRequest(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class GoalList(_message.Message):
    __slots__ = ["goals"]
    GOALS_FIELD_NUMBER: _ClassVar[int]
    goals: _containers.RepeatedCompositeFieldContainer[GoalState]
    def __init__(self, goals: _Optional[_Iterable[_Union[GoalState, _Mapping]]] = ...) -> None: ...

class GoalState(_message.Message):
    __slots__ = ["cause", "explanation", "goal", "id", "outcome", "priority"]
    CAUSE_FIELD_NUMBER: _ClassVar[int]
    EXPLANATION_FIELD_NUMBER: _ClassVar[int]
    GOAL_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    OUTCOME_FIELD_NUMBER: _ClassVar[int]
    PRIORITY_FIELD_NUMBER: _ClassVar[int]
    cause: str
    explanation: str
    goal: str
    id: int
    outcome: str
    priority: int
    def __init__(self, id: _Optional[int] = ..., goal: _Optional[str] = ..., priority: _Optional[int] = ..., outcome: _Optional[str] = ..., cause: _Optional[str] = ..., explanation: _Optional[str] = ...) -> None: ...

class ListDoubtsRequest(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class ListDutiesRequest(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class ListGoalsRequest(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class SettleRequest(_message.Message):
    __slots__ = ["done", "step"]
    DONE_FIELD_NUMBER: _ClassVar[int]
    STEP_FIELD_NUMBER: _ClassVar[int]
    done: bool
    step: str
    def __init__(self, step: _Optional[str] = ..., done: bool = ...) -> None: ...

class SkipReply(_message.Message):
    __slots__ = ["due"]
    DUE_FIELD_NUMBER: _ClassVar[int]
    due: str
    def __init__(self, due: _Optional[str] = ...) -> None: ...

class SkipRequest(_message.Message):
    __slots__ = ["job", "objects"]
    JOB_FIELD_NUMBER: _ClassVar[int]
    OBJECTS_FIELD_NUMBER: _ClassVar[int]
    job: str
    objects: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, job: _Optional[str] = ..., objects: _Optional[_Iterable[str]] = ...) -> None: ...
