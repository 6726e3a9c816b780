#!/bin/sh
# Runs the event log's contract suite against the compose file's database.
# It has a project, a port and volumes of its own, so a ledger started with `docker compose up` is not touched.
set -eu
cd "$(dirname "$0")/.."

if docker compose version >/dev/null 2>&1; then
  compose='docker compose'
elif command -v docker-compose >/dev/null 2>&1; then
  compose='docker-compose'
else
  echo 'This needs Docker Compose. To use a running server: RATEBOOK_TEST_ESDB=esdb://... npx jest test/event-log/contract' >&2
  exit 2
fi
compose="$compose --file docker-compose.yml --project-name ratebook-test"

export RATEBOOK_ESDB_PORT="${RATEBOOK_TEST_ESDB_PORT:-21130}"
trap '$compose down --volumes' EXIT
trap 'exit 130' INT TERM

$compose up --detach --wait eventstoredb
RATEBOOK_TEST_ESDB="esdb://127.0.0.1:$RATEBOOK_ESDB_PORT?tls=false" npx jest --runInBand test/event-log/contract "$@"
