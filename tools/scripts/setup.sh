# shellcheck shell=bash
# Shared by the scripts in tools/ and .ci/: what each job needs, and how to get it.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build_dir=$root/build
# Debian's own Python, which is the one that sees Debian's python3-* packages.
export python=/usr/bin/python3
export PYTHONDONTWRITEBYTECODE=1

packages_for() {
  case $1 in
    build) echo g++ cmake ninja-build pkg-config libboost-dev libcli11-dev libfmt-dev \
      libpaho-mqtt-dev libpaho-mqttpp-dev libserialport-dev libspdlog-dev libsqlite3-dev \
      libre2-dev libssl-dev libsystemd-dev libyaml-cpp-dev nlohmann-json3-dev zlib1g-dev ;;
    demo) echo mosquitto python3 python3-paho-mqtt ;;
    test) echo libbenchmark-dev libgmock-dev libgtest-dev librapidcheck-dev python3-jsonschema \
      openssl python3-pytest python3-yaml systemd chromium chromium-driver fonts-dejavu-core \
      python3-selenium prometheus groff-base locales ;;
    package) echo dpkg-dev file ;;
    bench) echo mosquitto-clients python3-serial time ;;
    node) echo npm ;;
    fuzz) echo clang-19 libclang-rt-19-dev ;;
    lint) echo clang-format-19 clang-tidy-19 clang-tools-19 mypy shellcheck ;;
  esac
}

is_installed() {
  [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$1" 2>/dev/null) == installed ]]
}

# Installs what is missing for the jobs named, and asks for no rights if nothing is.
install_for() {
  local job package missing=() as_root=()
  for job in "$@"; do
    for package in $(packages_for "$job"); do
      is_installed "$package" || missing+=("$package")
    done
  done
  ((${#missing[@]})) || return 0
  if ((EUID != 0)); then
    command -v sudo >/dev/null || {
      echo "As root, run: apt-get install ${missing[*]}" >&2
      exit 2
    }
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
  "${apt[@]}" update
  "${apt[@]}" install --yes --no-install-recommends "${missing[@]}" >/dev/null
}

# Takes options for CMake. A build folder that is already there keeps its generator.
configure() {
  CMAKE_GENERATOR=Ninja cmake -S "$root" -B "$build_dir" --log-level=WARNING "$@" >/dev/null
}

# Takes targets; without any, builds everything.
build() {
  cmake --build "$build_dir" --parallel "$(nproc)" --target "${@:-all}" >&2
}
