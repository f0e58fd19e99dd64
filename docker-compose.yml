# docker compose up --detach --scale silo=4
# docker compose run --rm client run paper
# Grafana is at http://localhost:3000. docs/deploy.md lists what .env may set.

x-gnrpa: &gnrpa
  image: gnrpa:2.0.0
  build: .
  init: true
  cap_drop: [ALL]
  depends_on:
    postgres:
      condition: service_healthy

# The password stays out of the address, where some characters would need escaping.
x-store: &store
  GNRPA_DB: postgresql://gnrpa@postgres:5432/gnrpa
  PGPASSWORD: ${GNRPA_PASSWORD:-gnrpa}

services:
  postgres:
    image: postgres:15.15-bookworm
    # A silo holds two connections.
    command: [postgres, -c, max_connections=300]
    environment:
      POSTGRES_USER: gnrpa
      POSTGRES_DB: gnrpa
      POSTGRES_PASSWORD: ${GNRPA_PASSWORD:-gnrpa}
    volumes:
      - postgres:/var/lib/postgresql/data
    shm_size: 256m
    healthcheck:
      # Over TCP: on the first start, a server that will be stopped again answers on the Unix socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=gnrpa]
      interval: 3s
      timeout: 5s
      retries: 5
      start_period: 60s
    restart: unless-stopped

  silo:
    <<: *gnrpa
    # Silos share this machine. Left to itself, each would take every core.
    command: [silo, --slots, "${GNRPA_SLOTS:-1}", --port, "11111", --gateway-port, "30000", --http-port, "8080"]
    environment:
      <<: *store
      GNRPA_ADDRESS: auto
    deploy:
      replicas: 2
    healthcheck:
      test: [CMD, curl, --fail, --silent, --noproxy, "*", "http://127.0.0.1:8080/readyz"]
      interval: 5s
      timeout: 5s
      retries: 5
      start_period: 120s
    # Handing runs back and leaving takes up to 25 s.
    stop_grace_period: 40s
    # A silo that was voted dead, or that finds no database, exits.
    restart: unless-stopped

  # It does not depend on silo, because `docker compose run` could then undo --scale.
  client:
    <<: *gnrpa
    profiles: [client]
    command: [status]
    # This folder is mounted, rather than gnrpa-out: Docker would create a missing folder for root alone to write.
    user: ${GNRPA_USER:-1000:1000}
    working_dir: /checkout
    volumes:
      - .:/checkout
    environment:
      <<: *store
      GNRPA_CACHE: /checkout/gnrpa-out/.instances

  prometheus:
    image: prom/prometheus:v3.5.1
    volumes:
      - ./grafana/prometheus:/etc/prometheus:ro
      - prometheus:/prometheus
    ports:
      - 127.0.0.1:${PROMETHEUS_PORT:-9090}:9090
    restart: unless-stopped

  grafana:
    image: grafana/grafana:12.3.3
    volumes:
      - ./grafana/grafana.ini:/etc/grafana/grafana.ini:ro
      - ./grafana/provisioning/datasources:/etc/grafana/provisioning/datasources:ro
      - ./grafana/provisioning/dashboards:/etc/grafana/provisioning/dashboards:ro
      - ./grafana/dashboards:/etc/grafana/dashboards:ro
    ports:
      - 127.0.0.1:${GRAFANA_PORT:-3000}:3000
    restart: unless-stopped

volumes:
  postgres:
  prometheus:
