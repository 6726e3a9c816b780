# EventStoreDB, loaded with the shipped filings, and ratebook's API and page. See docs/stores.md.
name: ratebook

x-ratebook: &ratebook
  build: .
  init: true

x-ledger: &ledger
  RATEBOOK_LEDGER: esdb://eventstoredb:2113?tls=false

services:
  # No TLS and no users, so the port is published to this machine only.
  eventstoredb:
    image: ${RATEBOOK_ESDB_IMAGE:-kurrentplatform/kurrentdb:26.0.3}
    environment:
      KURRENTDB_INSECURE: 'true'
      KURRENTDB_CLUSTER_SIZE: '1'
      KURRENTDB_NODE_PORT: '2113'
      KURRENTDB_RUN_PROJECTIONS: None
      KURRENTDB_TELEMETRY_OPTOUT: 'true'
      # Leave AtomPub off: the server allows any origin, so with it any website could write to the database.
    ports:
      - 127.0.0.1:${RATEBOOK_ESDB_PORT:-2113}:2113
    volumes:
      - ledger:/var/lib/kurrentdb
      - logs:/var/log/kurrentdb
    healthcheck:
      test: [CMD, curl, --fail, --silent, 'http://127.0.0.1:2113/health/live']
      interval: 5s
      timeout: 5s
      retries: 24
    restart: unless-stopped

  init:
    <<: *ratebook
    command: [init]
    environment: *ledger
    depends_on:
      eventstoredb:
        condition: service_healthy
    restart: on-failure:3

  serve:
    <<: *ratebook
    command: [serve, --host, 0.0.0.0, --port, '8080']
    environment:
      <<: *ledger
      RATEBOOK_TOKEN:
      RATEBOOK_PUBLIC:
      RATEBOOK_ALLOWED_HOSTS: ${RATEBOOK_ALLOWED_HOSTS:-localhost,127.0.0.1}
    ports:
      - 127.0.0.1:${RATEBOOK_PORT:-8080}:8080
    healthcheck:
      test: [CMD, node, -e, "fetch('http://127.0.0.1:8080/ready').then((reply) => process.exit(reply.ok ? 0 : 1))"]
      interval: 10s
      timeout: 5s
      start_period: 20s
    # The server gives the requests under way 25 seconds.
    stop_grace_period: 30s
    depends_on:
      eventstoredb:
        condition: service_healthy
      init:
        condition: service_completed_successfully
    restart: unless-stopped

volumes:
  ledger:
  logs:
