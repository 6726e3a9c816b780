#!/bin/sh
# Runs the event log's contract suite against the compose file's database.
# It has a project, a port and volumes of its own, so a ledger started with `docker compose up` is not touched.
set -eu
cd "$(dirname "$0")/.."

run_suite() {
  node --experimental-vm-modules --no-warnings node_modules/jest/bin/jest.js --runInBand test/platform/event-log/contract "$@"
}

# A server that is already running needs no Docker.
if [ -n "${RATEBOOK_TEST_ESDB:-}" ]; then
  run_suite "$@"
  exit
fi

if docker compose version >/dev/null 2>&1; then
  compose='docker compose'
elif command -v docker-compose >/dev/null 2>&1; then
  compose='docker-compose'
else
  echo 'This needs Docker Compose. To use a running server: RATEBOOK_TEST_ESDB=esdb://... npm run test:eventstoredb' >&2
  exit 2
fi
compose="$compose --file docker-compose.yml --project-name ratebook-test"

export RATEBOOK_ESDB_PORT="${RATEBOOK_TEST_ESDB_PORT:-21130}"
trap '$compose down --volumes' EXIT
trap 'exit 130' INT TERM

$compose up --detach --wait eventstoredb
export RATEBOOK_TEST_ESDB="esdb://127.0.0.1:$RATEBOOK_ESDB_PORT?tls=false"
run_suite "$@"
