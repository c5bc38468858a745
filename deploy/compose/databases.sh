#!/bin/sh
# The PostgreSQL image runs this once, when its volume is new.
set -e
# shellcheck disable=SC2086
script=$(sh /deploy/accounts database $SCA_ACCOUNTS)
echo "$script" | psql --username postgres --set ON_ERROR_STOP=1
