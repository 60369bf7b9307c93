# A plant on one machine, behind HTTPS. docs/running.md says how to use it.
name: kingpost

x-kingpost: &kingpost
  build:
    context: ..
    dockerfile: docker/Dockerfile
  init: true
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  environment:
    KINGPOST_DATABASE_URL: postgresql://kingpost@postgres/kingpost
    PGPASSWORD: ${POSTGRES_PASSWORD:?copy example.env to .env and set it}
    KINGPOST_BROKER_URL: redis://redis/0
    KINGPOST_HTTPS: "1"
    KINGPOST_ALLOWED_HOSTS: ${KINGPOST_NAME:?copy example.env to .env and set it},localhost
    TZ: ${TZ:-UTC}
  depends_on:
    postgres: {condition: service_healthy}
    redis: {condition: service_healthy}

services:
  # Not published: it believes the headers that the proxy sets.
  web:
    <<: *kingpost
    command: [web, --host, 0.0.0.0]
    volumes: ["web:/data"]
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as web; web.urlopen('http://localhost:8000/health/')"]
      interval: 30s
      start_period: 1m

  design-worker:
    <<: *kingpost
    command: [worker, --queue, design, --workers, "${DESIGN_WORKERS:-2}"]

  print-worker:
    <<: *kingpost
    command: [worker, --queue, print, --workers, "${PRINT_WORKERS:-2}"]
    # Between containers, niceness counts for nothing.
    cpu_shares: 128

  sweeper:
    <<: *kingpost
    command: [sweeper]

  postgres:
    image: postgres:15-bookworm
    restart: unless-stopped
    environment:
      POSTGRES_USER: kingpost
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?copy example.env to .env and set it}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      # Over TCP, which stays closed until the first start has made the database.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, kingpost]
      interval: 5s
      retries: 24

  # It holds nothing that the sweeper cannot send again.
  redis:
    image: redis:7-bookworm
    restart: unless-stopped
    command: [redis-server, --save, ""]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

  proxy:
    image: caddy:2
    restart: unless-stopped
    environment:
      KINGPOST_NAME: ${KINGPOST_NAME:?copy example.env to .env and set it}
    ports: ["80:80", "443:443"]
    volumes: ["./Caddyfile:/etc/caddy/Caddyfile:ro", "proxy:/data"]
    depends_on: [web]

volumes:
  postgres:
  proxy:
  web:
