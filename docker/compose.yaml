# docker compose -f docker/compose.yaml up filter
# GO2_INTERFACE=eth0 docker compose -f docker/compose.yaml up go2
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

  go2:
    <<: *image
    command:
      - ros2
      - launch
      - issf_safety_filter
      - go2_built_in.launch.py
      - params_file:=/params.yaml
      - mount_file:=/mount.yaml
      - black_box_folder:=/data/black_box
      - state_file:=/data/state
    volumes:
      - ${PARAMS_FILE:-../config/go2_built_in.yaml}:/params.yaml:ro
      - ${MOUNT_FILE:-../config/mounts/go2_lidar.yaml}:/mount.yaml:ro
      - data:/data
    network_mode: host
    environment:
      RMW_IMPLEMENTATION: rmw_cyclonedds_cpp
      # The interface that is on the robot's own network.
      CYCLONEDDS_URI: <General><Interfaces><NetworkInterface name="${GO2_INTERFACE:-eth0}"/></Interfaces></General>
    restart: unless-stopped
    profiles: [go2]

  demo:
    <<: *image
    command: [issf-filter, demo]
    network_mode: none
    profiles: [demo]

volumes:
  data:
