#!/bin/sh
# Prints what the broker or the database must know of the five accounts, whose passwords are in the environment.
set -eu
exec sh "$(dirname "$0")/../accounts" "$1" \
  "coordinator:${SCA_COORDINATOR_PASSWORD:?}" "vendor:${SCA_VENDOR_PASSWORD:?}" "buyer:${SCA_BUYER_PASSWORD:?}" \
  "sawmill:${SCA_SAWMILL_PASSWORD:?}" "paper-mill:${SCA_PAPER_MILL_PASSWORD:?}"
