# The whole demo: docker compose up, then http://127.0.0.1:8080 with the key "demo". See docs/deployment.md.
# The key and the passwords below are public. For anything but a demo, set your own in a file named .env.

x-accounts: &accounts
  SCA_COORDINATOR_PASSWORD: ${SCA_COORDINATOR_PASSWORD:-demo-coordinator}
  SCA_VENDOR_PASSWORD: ${SCA_VENDOR_PASSWORD:-demo-vendor}
  SCA_BUYER_PASSWORD: ${SCA_BUYER_PASSWORD:-demo-buyer}
  SCA_SAWMILL_PASSWORD: ${SCA_SAWMILL_PASSWORD:-demo-sawmill}
  SCA_PAPER_MILL_PASSWORD: ${SCA_PAPER_MILL_PASSWORD:-demo-paper-mill}

x-settings: &settings
  MASSTRANSIT_USAGE_TELEMETRY: "false"
  SCA_STRICT_SENDERS: ${SCA_STRICT_SENDERS:-}
  SCA_OTLP_ENDPOINT: ${SCA_OTLP_ENDPOINT:-}

# A service waits for its servers by itself, and its image has the health check.
x-service: &service
  restart: unless-stopped
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  depends_on: [rabbitmq, postgres]

services:
  coordinator:
    <<: *service
    build: {context: ., dockerfile: deploy/Dockerfile, args: {PROJECT: Coordinator}}
    environment:
      <<: *settings
      SCA_BROKER: amqp://coordinator@rabbitmq/sca
      SCA_DATABASE: Host=postgres;Database=coordinator;Username=coordinator
      SCA_PASSWORD: ${SCA_COORDINATOR_PASSWORD:-demo-coordinator}
      SCA_LISTEN: http://0.0.0.0:8080
      SCA_API_KEY: ${SCA_API_KEY:-demo}
      SCA_PARTY_KEYS: ${SCA_PARTY_KEYS:-}
      SCA_IN_FLIGHT: ${SCA_IN_FLIGHT:-}
      SCA_SILENCE_SECONDS: ${SCA_SILENCE_SECONDS:-}
    # Several coordinators need a port each, as in SCA_PORTS=8080-8081.
    ports: ["127.0.0.1:${SCA_PORTS:-8080}:8080"]

  vendor:
    <<: *service
    build: {context: ., dockerfile: deploy/Dockerfile, args: {PROJECT: Vendor}}
    environment:
      <<: *settings
      SCA_BROKER: amqp://vendor@rabbitmq/sca
      SCA_DATABASE: Host=postgres;Database=vendor;Username=vendor
      SCA_PASSWORD: ${SCA_VENDOR_PASSWORD:-demo-vendor}

  buyer:
    <<: *service
    build: {context: ., dockerfile: deploy/Dockerfile, args: {PROJECT: Buyer}}
    environment:
      <<: *settings
      SCA_BROKER: amqp://buyer@rabbitmq/sca
      SCA_DATABASE: Host=postgres;Database=buyer;Username=buyer
      SCA_PASSWORD: ${SCA_BUYER_PASSWORD:-demo-buyer}

  sawmill:
    <<: *service
    build: {context: ., dockerfile: deploy/Dockerfile, args: {PROJECT: Sawmill}}
    environment:
      <<: *settings
      SCA_BROKER: amqp://sawmill@rabbitmq/sca
      SCA_DATABASE: Host=postgres;Database=sawmill;Username=sawmill
      SCA_PASSWORD: ${SCA_SAWMILL_PASSWORD:-demo-sawmill}

  paper-mill:
    <<: *service
    build: {context: ., dockerfile: deploy/Dockerfile, args: {PROJECT: PaperMill}}
    environment:
      <<: *settings
      SCA_BROKER: amqp://paper-mill@rabbitmq/sca
      SCA_DATABASE: Host=postgres;Database=paper-mill;Username=paper-mill
      SCA_PASSWORD: ${SCA_PAPER_MILL_PASSWORD:-demo-paper-mill}

  rabbitmq:
    image: rabbitmq:4.2
    # The broker finds its data by its host name.
    hostname: rabbitmq
    user: rabbitmq
    restart: unless-stopped
    environment: *accounts
    command: [sh, -c, "sh /deploy/compose/accounts.sh broker > /tmp/definitions.json && exec rabbitmq-server"]
    volumes:
      - rabbitmq:/var/lib/rabbitmq
      - ./deploy:/deploy:ro
      - ./deploy/rabbitmq.conf:/etc/rabbitmq/conf.d/20-sca.conf:ro
      - ./deploy/compose/definitions.conf:/etc/rabbitmq/conf.d/30-definitions.conf:ro
    healthcheck:
      test: [CMD, rabbitmq-diagnostics, --quiet, check_port_connectivity]
      interval: 20s
      timeout: 15s
      start_period: 60s

  postgres:
    image: postgres:17
    user: postgres
    restart: unless-stopped
    environment:
      POSTGRES_PASSWORD: ${SCA_POSTGRES_PASSWORD:-demo-postgres}
    command: [postgres, -c, max_connections=500, -c, default_toast_compression=lz4]
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --quiet, --host, 127.0.0.1]
      interval: 10s
      timeout: 5s
      start_period: 60s

  databases:
    image: postgres:17
    user: postgres
    restart: on-failure
    depends_on: [postgres]
    environment:
      <<: *accounts
      PGPASSWORD: ${SCA_POSTGRES_PASSWORD:-demo-postgres}
    command: [sh, /deploy/compose/databases.sh]
    volumes: ["./deploy:/deploy:ro"]

volumes:
  rabbitmq:
  postgres:
