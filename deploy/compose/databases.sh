#!/bin/sh
# Runs at every start, so that a changed password or a half-made volume is put right.
set -e
script=$(sh /deploy/compose/accounts.sh database)
until pg_isready --quiet --host postgres; do sleep 1; done
printf '%s\n' "$script" | psql --host postgres --username postgres --quiet --set ON_ERROR_STOP=1
