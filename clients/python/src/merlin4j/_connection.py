"""Calls to one server, with its token."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any, TypeVar

import grpc
from google.protobuf.message import Message

Reply = TypeVar("Reply", bound=Message)

_DEADLINE_SECONDS = 30
# A server that goes silent is noticed within 15 s, and one that comes back within 2 s.
_OPTIONS = [
    ("grpc.keepalive_time_ms", 10_000),
    ("grpc.keepalive_timeout_ms", 5_000),
    # Newer releases of gRPC wait for a ping's answer by this one alone, and by default for a minute.
    ("grpc.http2.ping_timeout_ms", 5_000),
    ("grpc.http2.max_pings_without_data", 0),
    ("grpc.max_reconnect_backoff_ms", 2_000),
    ("grpc.max_receive_message_length", 16 << 20),
    ("grpc.enable_http_proxy", 0),
]


class ServerError(Exception):
    """The server refused a call, or could not be reached. `code` is gRPC's name for that, such as UNAVAILABLE."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


class Connection:
    def __init__(self, server: str, token: str | None) -> None:
        self._server = server
        token = (token or os.environ.get("MERLIN_TOKEN") or "").strip()
        self._metadata = [("authorization", f"Bearer {token}")] if token else []
        if server.startswith("grpcs://"):
            authority = os.environ.get("MERLIN_TLS_CA")
            trust = grpc.ssl_channel_credentials(Path(authority).read_bytes() if authority else None)
            self._channel = grpc.secure_channel(server.removeprefix("grpcs://"), trust, _OPTIONS)
        else:
            self._channel = grpc.insecure_channel(server.removeprefix("grpc://"), _OPTIONS)

    def call(self, method: str, request: Message, reply: type[Reply]) -> Reply:
        return list(self.stream(method, iter([request]), reply, _DEADLINE_SECONDS))[0]

    def pages(self, method: str, request: Message, reply: type[Reply]) -> list[Reply]:
        return list(self.stream(method, iter([request]), reply, _DEADLINE_SECONDS))

    def stream(
        self,
        method: str,
        requests: Iterator[Message],
        reply: type[Reply],
        deadline: float | None = None,
        patient: bool = False,
    ) -> Iterator[Reply]:
        """Starts the call at once; a patient one waits for the server. On the wire, every call is two streams."""
        stub = self._channel.stream_stream(
            f"/merlin4j.v1.{method}", lambda request: request.SerializeToString(), reply.FromString
        )
        return self._replies(stub(requests, metadata=self._metadata, timeout=deadline, wait_for_ready=patient))

    def _replies(self, call: Any) -> Iterator[Any]:
        try:
            yield from call
        except grpc.RpcError as failure:
            raise ServerError(failure.code().name, f"{self._server}: {failure.details()}") from None
        finally:
            call.cancel()

    def close(self) -> None:
        self._channel.close()
