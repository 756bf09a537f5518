# Three nodes that keep one secured space, with mutual TLS between them and to every client. See docs/install.md.
name: chalkspace

x-locked-down: &locked-down
  image: chalkspace
  pull_policy: never
  read_only: true
  # Z3 and Netty unpack native libraries there.
  tmpfs: ["/tmp:exec"]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-node: &node
  <<: *locked-down
  restart: unless-stopped
  stop_grace_period: 35s
  depends_on:
    ids: {condition: service_completed_successfully}

services:
  ids:
    <<: *locked-down
    build: {context: ../.., dockerfile: deploy/docker/Dockerfile}
    entrypoint: [issue-ids, /ids]
    network_mode: none
    volumes: ["ca:/ids/ca", "id1:/ids/n1", "id2:/ids/n2", "id3:/ids/n3"]

  n1:
    <<: *node
    command: serve --node n1 --peers n1=n1:7000,n2=n2:7000,n3=n3:7000 --id /ids/n1/n1 --data /data --http 8080
    volumes: ["data1:/data", "id1:/ids/n1:ro"]
    ports: ["127.0.0.1:8883:1883", "127.0.0.1:8443:8080"]

  n2:
    <<: *node
    command: serve --node n2 --peers n1=n1:7000,n2=n2:7000,n3=n3:7000 --id /ids/n2/n2 --data /data --http 8080
    volumes: ["data2:/data", "id2:/ids/n2:ro"]
    ports: ["127.0.0.1:8884:1883", "127.0.0.1:8444:8080"]

  n3:
    <<: *node
    command: serve --node n3 --peers n1=n1:7000,n2=n2:7000,n3=n3:7000 --id /ids/n3/n3 --data /data --http 8080
    volumes: ["data3:/data", "id3:/ids/n3:ro"]
    ports: ["127.0.0.1:8885:1883", "127.0.0.1:8445:8080"]

  # docker compose run --rm chalk status --id admin
  chalk:
    <<: *locked-down
    profiles: [tools]
    working_dir: /ids/ca
    environment:
      CHALK_URL: mqtts://n1:1883,n2:1883,n3:1883/main
    volumes: ["ca:/ids/ca"]

volumes: {ca: {}, id1: {}, id2: {}, id3: {}, data1: {}, data2: {}, data3: {}}
