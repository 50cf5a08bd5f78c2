# From the root of the repository: docker build -f docker/Dockerfile -t issf-safety-filter .
ARG ROS_DISTRO=jazzy

FROM node:22-bookworm-slim AS node

FROM ros:${ROS_DISTRO}-ros-base
SHELL ["/bin/bash", "-o", "pipefail", "-c"]

# ros-base has the compiler, colcon and every ROS package that the filter needs. A Go2 speaks Cyclone DDS.
RUN apt-get update \
    && apt-get install --yes --no-install-recommends "ros-${ROS_DISTRO}-rmw-cyclonedds-cpp" \
    && rm -rf /var/lib/apt/lists/*

# Ubuntu's own Node is too old.
COPY --from=node /usr/local/bin/node /usr/local/bin/node
COPY --from=node /usr/local/include/node /usr/local/include/node
COPY --from=node /usr/local/lib/node_modules/npm /usr/local/lib/node_modules/npm
RUN ln -s ../lib/node_modules/npm/bin/npm-cli.js /usr/local/bin/npm \
    && useradd --create-home --uid 2000 filter \
    && install -d -o filter -g filter /opt/filter /data

USER 2000
WORKDIR /opt/filter
COPY --chown=filter:filter . src/issf_safety_filter
COPY docker/entrypoint.sh /entrypoint.sh

# Set-up runs now, so that a container starts at once and needs no network. It also builds Unitree's messages.
RUN /ros_entrypoint.sh colcon build --merge-install \
    && /entrypoint.sh issf-filter setup \
    && rm -rf build log src ~/.npm

# ros2 launch shuts its nodes down in order on SIGINT, and the last message is then a zero.
STOPSIGNAL SIGINT
ENTRYPOINT ["/entrypoint.sh"]
CMD ["ros2", "launch", "issf_safety_filter", "safety_filter.launch.py"]
