# docker compose -f docker/compose.yaml up filter
# docker compose -f docker/compose.yaml run --rm demo
name: issf-safety-filter

x-image: &image
  build:
    context: ..
    dockerfile: docker/Dockerfile
  init: true

services:
  filter:
    <<: *image
    command: [ros2, launch, issf_safety_filter, safety_filter.launch.py, "params_file:=/params.yaml"]
    volumes:
      - ${PARAMS_FILE:-../config/a1.yaml}:/params.yaml:ro
    network_mode: host
    environment:
      ROS_DOMAIN_ID: ${ROS_DOMAIN_ID:-0}
      # Fast DDS would pick shared memory for nodes on the host, where another user's messages never arrive.
      FASTDDS_BUILTIN_TRANSPORTS: UDPv4
    restart: unless-stopped

  demo:
    <<: *image
    command: [issf-filter, demo]
    network_mode: none
    profiles: [demo]
