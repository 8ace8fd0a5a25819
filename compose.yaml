# MongoDB, the server and its dashboard. docs/deploy.md says how to make the token and start them.
services:
  mongo:
    # MongoDB 8 does not start on some Linux kernels from 6.19 on.
    image: mongo:7
    volumes: ["knowledge:/data/db"]
    networks: [store]
    healthcheck:
      test: [CMD, mongosh, --quiet, --eval, "db.adminCommand('ping')"]
      interval: 10s
      timeout: 10s
      retries: 6
    restart: unless-stopped

  merlin:
    build: .
    command:
      - serve
      - /opt/merlin4j/examples/apartment/care-round.yaml
      - --store=mongodb://mongo:27017/merlin
      - --resume
      - --host=0.0.0.0
      - --port=50051
      - --dashboard
      - --dashboard-port=8080
    environment:
      MERLIN_TOKEN: ${MERLIN_TOKEN:?put MERLIN_TOKEN, a long random text, into the file .env}
    ports: ["127.0.0.1:50051:50051", "127.0.0.1:8080:8080"]
    networks: [default, store]
    depends_on:
      mongo: {condition: service_healthy}
    healthcheck:
      test: [CMD, merlin, goal, list, --server, "127.0.0.1:50051"]
      interval: 30s
      timeout: 15s
      start_period: 30s
    stop_grace_period: 25s
    restart: unless-stopped

networks:
  store: {internal: true}

volumes:
  knowledge:
