#!/bin/bash
set -e
# shellcheck source=/dev/null
source /opt/filter/install/setup.bash
export PATH="/opt/filter/install/lib/issf_safety_filter:$PATH"
exec "$@"
