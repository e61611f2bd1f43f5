# shellcheck shell=bash
# Sourced by the scripts of this folder, to install what a machine lacks.
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1 DiffEngine_Disabled=true

install() {
  echo "Installing with apt: $*"
  if ! command -v apt-get >/dev/null; then
    echo "error: apt is not available. Install these yourself, then run this again: $*" >&2
    exit 2
  fi
  local root=()
  [ "$(id -u)" = 0 ] || root=(sudo)
  "${root[@]}" apt-get update -qq
  "${root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

# Usage: need PROGRAM... Each is in the package of the same name.
need() {
  local program missing=()
  for program; do command -v "$program" >/dev/null || missing+=("$program"); done
  [ ${#missing[@]} = 0 ] || install "${missing[@]}"
}

dotnet --version >/dev/null 2>&1 || install dotnet-sdk-10.0
