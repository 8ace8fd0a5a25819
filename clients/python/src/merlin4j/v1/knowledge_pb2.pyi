from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor
ENTRY_KIND_ACTION: EntryKind
ENTRY_KIND_ALL: EntryKind
ENTRY_KIND_FACT: EntryKind
ENTRY_KIND_FUNCTION: EntryKind
ENTRY_KIND_GOAL: EntryKind
ENTRY_KIND_METRIC: EntryKind
ENTRY_KIND_NOTE: EntryKind
ENTRY_KIND_OBJECT: EntryKind
ENTRY_KIND_PREDICATE: EntryKind
ENTRY_KIND_RULE: EntryKind
ENTRY_KIND_TYPE: EntryKind
ENTRY_KIND_VALUE: EntryKind

class CommitRecord(_message.Message):
    __slots__ = ["changes", "more", "origin", "revision"]
    CHANGES_FIELD_NUMBER: _ClassVar[int]
    MORE_FIELD_NUMBER: _ClassVar[int]
    ORIGIN_FIELD_NUMBER: _ClassVar[int]
    REVISION_FIELD_NUMBER: _ClassVar[int]
    changes: _containers.RepeatedCompositeFieldContainer[EntryChange]
    more: bool
    origin: Origin
    revision: int
    def __init__(self, revision: _Optional[int] = ..., origin: _Optional[_Union[Origin, _Mapping]] = ..., changes: _Optional[_Iterable[_Union[EntryChange, _Mapping]]] = ..., more: bool = ...) -> None: ...

class CommitRequest(_message.Message):
    __slots__ = ["changes", "confidence", "expected_revision", "lifetime_ms", "session", "source"]
    CHANGES_FIELD_NUMBER: _ClassVar[int]
    CONFIDENCE_FIELD_NUMBER: _ClassVar[int]
    EXPECTED_REVISION_FIELD_NUMBER: _ClassVar[int]
    LIFETIME_MS_FIELD_NUMBER: _ClassVar[int]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    changes: _containers.RepeatedCompositeFieldContainer[EntryChange]
    confidence: float
    expected_revision: int
    lifetime_ms: int
    session: str
    source: str
    def __init__(self, changes: _Optional[_Iterable[_Union[EntryChange, _Mapping]]] = ..., expected_revision: _Optional[int] = ..., source: _Optional[str] = ..., confidence: _Optional[float] = ..., lifetime_ms: _Optional[int] = ..., session: _Optional[str] = ...) -> None: ...

class EntryChange(_message.Message):
    __slots__ = ["pddl", "remove"]
    PDDL_FIELD_NUMBER: _ClassVar[int]
    REMOVE_FIELD_NUMBER: _ClassVar[int]
    pddl: str
    remove: bool
    def __init__(self, pddl: _Optional[str] = ..., remove: bool = ...) -> None: ...

class EntryPage(_message.Message):
    __slots__ = ["entries", "revision", "store"]
    ENTRIES_FIELD_NUMBER: _ClassVar[int]
    REVISION_FIELD_NUMBER: _ClassVar[int]
    STORE_FIELD_NUMBER: _ClassVar[int]
    entries: _containers.RepeatedCompositeFieldContainer[KnownEntry]
    revision: int
    store: str
    def __init__(self, revision: _Optional[int] = ..., entries: _Optional[_Iterable[_Union[KnownEntry, _Mapping]]] = ..., store: _Optional[str] = ...) -> None: ...

class HistoryRequest(_message.Message):
    __slots__ = ["after_revision", "limit"]
    AFTER_REVISION_FIELD_NUMBER: _ClassVar[int]
    LIMIT_FIELD_NUMBER: _ClassVar[int]
    after_revision: int
    limit: int
    def __init__(self, after_revision: _Optional[int] = ..., limit: _Optional[int] = ...) -> None: ...

class KnownEntry(_message.Message):
    __slots__ = ["bindings", "kind", "origin", "pddl"]
    class BindingsEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: str
        def __init__(self, key: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...
    BINDINGS_FIELD_NUMBER: _ClassVar[int]
    KIND_FIELD_NUMBER: _ClassVar[int]
    ORIGIN_FIELD_NUMBER: _ClassVar[int]
    PDDL_FIELD_NUMBER: _ClassVar[int]
    bindings: _containers.ScalarMap[str, str]
    kind: EntryKind
    origin: Origin
    pddl: str
    def __init__(self, kind: _Optional[_Union[EntryKind, str]] = ..., pddl: _Optional[str] = ..., origin: _Optional[_Union[Origin, _Mapping]] = ..., bindings: _Optional[_Mapping[str, str]] = ...) -> None: ...

class ListRequest(_message.Message):
    __slots__ = ["kind", "name"]
    KIND_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    kind: EntryKind
    name: str
    def __init__(self, kind: _Optional[_Union[EntryKind, str]] = ..., name: _Optional[str] = ...) -> None: ...

class LoadRequest(_message.Message):
    __slots__ = ["domain", "problem", "source"]
    DOMAIN_FIELD_NUMBER: _ClassVar[int]
    PROBLEM_FIELD_NUMBER: _ClassVar[int]
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    domain: str
    problem: str
    source: str
    def __init__(self, domain: _Optional[str] = ..., problem: _Optional[str] = ..., source: _Optional[str] = ...) -> None: ...

class Origin(_message.Message):
    __slots__ = ["confidence", "expires_ms", "source", "time_ms"]
    CONFIDENCE_FIELD_NUMBER: _ClassVar[int]
    EXPIRES_MS_FIELD_NUMBER: _ClassVar[int]
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    TIME_MS_FIELD_NUMBER: _ClassVar[int]
    confidence: float
    expires_ms: int
    source: str
    time_ms: int
    def __init__(self, source: _Optional[str] = ..., time_ms: _Optional[int] = ..., confidence: _Optional[float] = ..., expires_ms: _Optional[int] = ...) -> None: ...

class PddlChunk(_message.Message):
    __slots__ = ["domain", "problem", "revision"]
    DOMAIN_FIELD_NUMBER: _ClassVar[int]
    PROBLEM_FIELD_NUMBER: _ClassVar[int]
    REVISION_FIELD_NUMBER: _ClassVar[int]
    domain: str
    problem: str
    revision: int
    def __init__(self, revision: _Optional[int] = ..., domain: _Optional[str] = ..., problem: _Optional[str] = ...) -> None: ...

class PddlRequest(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class QueryRequest(_message.Message):
    __slots__ = ["pattern"]
    PATTERN_FIELD_NUMBER: _ClassVar[int]
    pattern: str
    def __init__(self, pattern: _Optional[str] = ...) -> None: ...

class SessionReply(_message.Message):
    __slots__ = ["session"]
    SESSION_FIELD_NUMBER: _ClassVar[int]
    session: str
    def __init__(self, session: _Optional[str] = ...) -> None: ...

class SessionRequest(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class WatchRequest(_message.Message):
    __slots__ = ["after_revision", "store"]
    AFTER_REVISION_FIELD_NUMBER: _ClassVar[int]
    STORE_FIELD_NUMBER: _ClassVar[int]
    after_revision: int
    store: str
    def __init__(self, after_revision: _Optional[int] = ..., store: _Optional[str] = ...) -> None: ...

class EntryKind(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
