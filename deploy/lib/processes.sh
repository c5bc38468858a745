# shellcheck shell=bash disable=SC2154
# Background processes and ports of deploy/local, recorded in its folder $data.

say() { echo "$*" >&2; }

fail() { say "error: $*"; exit 1; }

require() { command -v "$1" >/dev/null || fail "$1 is missing; install $2"; }

# The boot and the moment at which a process began. With its id this names one process for ever, so a reused id is never signalled.
birth_of() {
  local stat fields
  { stat=$(<"/proc/$1/stat"); } 2>/dev/null || return 1
  read -ra fields <<<"${stat##*) }"
  [[ ${fields[0]} != Z ]] && echo "$(</proc/sys/kernel/random/boot_id)/${fields[19]}"
}

pid_of() { cut -d' ' -f1 "$data/pids/$1"; }

running() {
  local pid birth
  [[ -f $data/pids/$1 ]] && read -r pid birth <"$data/pids/$1" && [[ -n $birth && $(birth_of "$pid") == "$birth" ]]
}

recorded() { [[ ! -d $data/pids ]] || find "$data/pids" -type f -name "$1" -printf '%f\n' | sort; }

# Starts a command under the name $1, in a session of its own so that it outlives the terminal.
launch() {
  local name=$1
  shift
  setsid "$@" </dev/null >>"$data/logs/$name.log" 2>&1 9>&- &
  echo "$! $(birth_of $!)" >"$data/pids/$name"
}

# Waits until a command succeeds, for as long as the process named $1 lives.
await() {
  local name=$1 deadline=$((SECONDS + 180))
  shift
  until "$@"; do
    if ! running "$name" || ((SECONDS > deadline)); then
      tail -n 15 "$data/logs/$name.log" >&2
      fail "$name did not start; its log is $data/logs/$name.log"
    fi
    sleep 0.2
  done
}

# Sends the signal $1 to the named processes and waits for their end. What is left after 30 s is killed.
halt() {
  local signal=$1 deadline=$((SECONDS + 30)) name
  shift
  for name; do
    if running "$name"; then kill -s "$signal" "$(pid_of "$name")" || true; fi
  done
  for name; do
    while running "$name"; do
      ((SECONDS < deadline)) || kill -s KILL "$(pid_of "$name")" || true
      sleep 0.1
    done
    rm -f "$data/pids/$name"
  done
}

is_listening() { grep -qsE "^ *[0-9]+: [0-9A-F]+:$(printf %04X "$1") [0-9A-F:]+ 0A " /proc/net/tcp /proc/net/tcp6; }

# Keeps the port recorded under the name $1 if it is free, and otherwise picks one below the range that the system hands out.
choose_port() {
  local port
  [[ -f $data/ports/$1 ]] && ! is_listening "$(<"$data/ports/$1")" && return
  while port=$((20000 + RANDOM % 12000)); is_listening "$port" || grep -qrx "$port" "$data/ports"; do :; done
  echo "$port" >"$data/ports/$1"
}
