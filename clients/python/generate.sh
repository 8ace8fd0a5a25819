#!/bin/sh
# Writes the messages of the .proto files into src, or into the folder that is given.
set -eu
here=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd -P)
out=${1:-$here/src}
protoc "-I$here/../../knowledge-base/src/main/proto" "-I$here/../../server/src/main/proto" \
  "--python_out=$out" "--pyi_out=$out" merlin4j/v1/knowledge.proto merlin4j/v1/mission.proto merlin4j/v1/actions.proto
