from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Offer(_message.Message):
    __slots__ = ["action", "irreversible"]
    ACTION_FIELD_NUMBER: _ClassVar[int]
    IRREVERSIBLE_FIELD_NUMBER: _ClassVar[int]
    action: str
    irreversible: bool
    def __init__(self, action: _Optional[str] = ..., irreversible: bool = ...) -> None: ...

class PerformerMessage(_message.Message):
    __slots__ = ["end", "offer"]
    END_FIELD_NUMBER: _ClassVar[int]
    OFFER_FIELD_NUMBER: _ClassVar[int]
    end: StepEnd
    offer: Offer
    def __init__(self, offer: _Optional[_Union[Offer, _Mapping]] = ..., end: _Optional[_Union[StepEnd, _Mapping]] = ...) -> None: ...

class RobotMessage(_message.Message):
    __slots__ = ["accepted", "cancel", "step"]
    ACCEPTED_FIELD_NUMBER: _ClassVar[int]
    CANCEL_FIELD_NUMBER: _ClassVar[int]
    STEP_FIELD_NUMBER: _ClassVar[int]
    accepted: Offer
    cancel: int
    step: StepOrder
    def __init__(self, accepted: _Optional[_Union[Offer, _Mapping]] = ..., step: _Optional[_Union[StepOrder, _Mapping]] = ..., cancel: _Optional[int] = ...) -> None: ...

class StepEnd(_message.Message):
    __slots__ = ["cause", "explanation", "id", "outcome"]
    CAUSE_FIELD_NUMBER: _ClassVar[int]
    EXPLANATION_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    OUTCOME_FIELD_NUMBER: _ClassVar[int]
    cause: str
    explanation: str
    id: int
    outcome: str
    def __init__(self, id: _Optional[int] = ..., outcome: _Optional[str] = ..., cause: _Optional[str] = ..., explanation: _Optional[str] = ...) -> None: ...

class StepOrder(_message.Message):
    __slots__ = ["arguments", "id", "robot"]
    class ArgumentsEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: str
        def __init__(self, key: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...
    ARGUMENTS_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    ROBOT_FIELD_NUMBER: _ClassVar[int]
    arguments: _containers.ScalarMap[str, str]
    id: int
    robot: str
    def __init__(self, id: _Optional[int] = ..., arguments: _Optional[_Mapping[str, str]] = ..., robot: _Optional[str] = ...) -> None: ...
