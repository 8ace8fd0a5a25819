#!/usr/bin/env python3
"""Reads, writes and watches a merlin4j server with nothing but its .proto file.

Needs protoc and the Python packages grpcio and protobuf. Usage: client.py [HOST:PORT]
"""
import os
import pathlib
import subprocess
import sys
import tempfile

import grpc

ROOT = pathlib.Path(__file__).resolve().parents[2]
PROTO = next(ROOT.glob("**/proto/merlin4j/v1/knowledge.proto")).parent

with tempfile.TemporaryDirectory() as generated:
    subprocess.run(["protoc", f"-I{PROTO}", f"--python_out={generated}", "knowledge.proto"], check=True)
    sys.path.insert(0, generated)
    import knowledge_pb2 as pb


def main(address: str) -> None:
    channel = grpc.insecure_channel(address)
    token = os.environ.get("MERLIN_TOKEN")
    metadata = [("authorization", f"Bearer {token}")] if token else []

    def call(kind, method, request, reply):
        stub = kind(f"/merlin4j.v1.Knowledge/{method}", type(request).SerializeToString, reply.FromString)
        return stub(request, metadata=metadata, timeout=20)

    def commit(*texts: str, remove: bool = False):
        changes = [pb.EntryChange(pddl=text, remove=remove) for text in texts]
        return call(channel.unary_unary, "Commit", pb.CommitRequest(changes=changes, source="python"), pb.CommitRecord)

    start = commit("(:predicates (guest_in ?g - guest ?w - wp))", "(:objects eva - guest porch - wp)").revision
    commit("(guest_in eva porch)")

    for page in call(channel.unary_stream, "Query", pb.QueryRequest(pattern="(guest_in ?g porch)"), pb.EntryPage):
        for entry in page.entries:
            print("found", entry.bindings["g"], "according to", entry.origin.source)

    end = commit("(guest_in eva porch)", remove=True).revision
    for record in call(channel.unary_stream, "Watch", pb.WatchRequest(after_revision=start), pb.CommitRecord):
        for change in record.changes:
            print("removed" if change.remove else "added", change.pddl)
        if record.revision >= end:
            break


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else "127.0.0.1:50051")
