# shellcheck shell=bash disable=SC2154
# PostgreSQL and RabbitMQ for deploy/local: private copies on loopback, with their data in its folder $data.

newest() { printf '%s\n' "$@" | sort -V | tail -n 1; }

find_servers() {
  postgres_bin=$(newest /usr/lib/postgresql/*/bin)
  # Not the wrappers on the path, which switch to the system's own rabbitmq user and data.
  rabbitmq_bin=$(newest /usr/lib/rabbitmq/lib/*/sbin)
  [[ -x $postgres_bin/initdb && -x $rabbitmq_bin/rabbitmq-server ]] || fail "the servers are missing; run: apt-get install postgresql rabbitmq-server"
  as_postgres=()
  ((EUID != 0)) || as_postgres=(setpriv --reuid postgres --regid postgres --clear-groups)
}

new_password() { od -An -N16 -tx1 /dev/urandom | tr -d ' \n'; }

all_accounts() {
  local file
  for file in "$data"/accounts/*; do echo "${file##*/}:$(<"$file")"; done
}

# Sourcing the script keeps the passwords out of the list of processes.
describe_accounts() {
  # shellcheck disable=SC2046
  (set -- "$1" $(all_accounts) && . "$here/accounts")
}

run_psql() {
  PGPASSWORD=$(<"$data/postgres-password") "$postgres_bin/psql" --no-psqlrc --quiet --set ON_ERROR_STOP=1 \
    --host 127.0.0.1 --port "$(<"$data/ports/postgres")" --username postgres --dbname postgres
}

create_postgres() {
  local folder=$data/postgres
  "${as_postgres[@]}" test -x "$data" || fail "the user postgres cannot reach $data; set SCA_LOCAL to a folder under /var/tmp"
  new_password >"$data/postgres-password"
  rm -rf "$folder.new"
  mkdir "$folder.new"
  cp "$data/postgres-password" "$folder.new/password"
  ((EUID != 0)) || chown -R postgres: "$folder.new"
  (cd / && "${as_postgres[@]}" "$postgres_bin/initdb" --pgdata "$folder.new/data" --username postgres --pwfile "$folder.new/password" \
    --auth scram-sha-256 --encoding UTF8 --locale C --no-sync >>"$data/logs/postgres.log")
  mv "$folder.new" "$folder"
}

start_postgres() {
  [[ -d $data/postgres ]] || create_postgres
  choose_port postgres
  (cd / && launch postgres "${as_postgres[@]}" "$postgres_bin/postgres" -D "$data/postgres/data" -p "$(<"$data/ports/postgres")" \
    -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c max_connections=500 -c default_toast_compression=lz4)
}

postgres_is_ready() { "$postgres_bin/pg_isready" --quiet --host 127.0.0.1 --port "$(<"$data/ports/postgres")" --username postgres; }

# Run it in a subshell: it changes HOME.
enter_rabbitmq() {
  local folder=$data/rabbitmq
  cd "$folder" || exit
  ERL_EPMD_PORT=$(<"$data/ports/epmd") RABBITMQ_DIST_PORT=$(<"$data/ports/erlang")
  export HOME=$folder LANG=C.UTF-8 ERL_EPMD_ADDRESS=127.0.0.1 ERL_EPMD_PORT RABBITMQ_DIST_PORT RABBITMQ_NODENAME=sca@localhost \
    RABBITMQ_CONF_ENV_FILE=$folder/env.conf RABBITMQ_CONFIG_FILE=$folder/rabbitmq.conf RABBITMQ_ADVANCED_CONFIG_FILE=$folder/advanced.config \
    RABBITMQ_ENABLED_PLUGINS_FILE=$folder/plugins RABBITMQ_MNESIA_BASE=$folder/data RABBITMQ_LOG_BASE=$folder RABBITMQ_LOGS=- \
    RABBITMQ_PID_FILE=$folder/pid RABBITMQ_CTL_ERL_ARGS='-start_epmd false -kernel inet_dist_use_interface {127,0,0,1}'
  export RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS="$RABBITMQ_CTL_ERL_ARGS +sbwt none +sbwtdcpu none +sbwtdio none"
}

start_rabbitmq() {
  local folder=$data/rabbitmq
  mkdir -p "$folder"
  if ! running epmd; then
    choose_port epmd
    launch epmd epmd -address 127.0.0.1 -port "$(<"$data/ports/epmd")"
    await epmd is_listening "$(<"$data/ports/epmd")"
  fi
  choose_port amqp
  choose_port erlang
  describe_accounts broker >"$folder/definitions.json"
  echo '[].' >"$folder/plugins"
  cat "$here/rabbitmq.conf" - >"$folder/rabbitmq.conf" <<CONF
listeners.tcp.1 = 127.0.0.1:$(<"$data/ports/amqp")
load_definitions = $folder/definitions.json
CONF
  # With RUNNING_UNDER_SYSTEMD the script becomes the server, so the recorded id is the server's own.
  (enter_rabbitmq && RUNNING_UNDER_SYSTEMD=true launch rabbitmq "$rabbitmq_bin/rabbitmq-server")
}

start_servers() {
  local queue
  for queue in "${services[@]}"; do [[ -s $data/accounts/$queue ]] || new_password >"$data/accounts/$queue"; done
  say "Starting PostgreSQL and RabbitMQ"
  running rabbitmq || start_rabbitmq
  running postgres || start_postgres
  await postgres postgres_is_ready
  describe_accounts database | run_psql
  await rabbitmq is_listening "$(<"$data/ports/amqp")"
}

add_account() {
  "$here/accounts" broker "$1:check" >/dev/null
  [[ -s $data/accounts/$1 ]] || new_password >"$data/accounts/$1"
  describe_accounts database | run_psql
  describe_accounts broker >"$data/rabbitmq/definitions.json"
  # Unlike the command import_definitions, this returns only when the import is done.
  (enter_rabbitmq && "$rabbitmq_bin/rabbitmqctl" eval '{ok, Json} = file:read_file("definitions.json"), ok = rabbit_definitions:import_raw(Json).' >/dev/null 9>&-)
}

# It holds for the channels that are opened afterwards.
limit_messages() {
  [[ $1 =~ ^[1-9][0-9]{3,7}$ ]] || fail "limit takes a number of bytes, such as 1048576"
  (enter_rabbitmq && "$rabbitmq_bin/rabbitmqctl" eval "application:set_env(rabbit, max_message_size, $1), persistent_term:put(max_message_size, $1)." >/dev/null 9>&-)
}
