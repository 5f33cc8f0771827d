# Sourced by the other scripts. Installs what is missing, says so first, and does nothing when all is there.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
venv=$root/.venv

window_packages=(
  libegl1 libgl1 libxkbcommon0 libxkbcommon-x11-0 libfontconfig1 libdbus-1-3 libglib2.0-0 libx11-xcb1
  libxcb-cursor0 libxcb-icccm4 libxcb-image0 libxcb-keysyms1 libxcb-randr0 libxcb-render-util0 libxcb-shape0
  libxcb-xkb1 fonts-dejavu-core libportaudio2 libasound2-plugins
)
test_packages=(git xvfb xauth xdotool x11-xserver-utils openbox pulseaudio pulseaudio-utils librsvg2-bin poppler-utils libgtk-3-0)

need_packages() {
  command -v dpkg-query >/dev/null || return 0
  local installed package missing=() as_root=()
  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n')
  for package in "$@"; do
    # Newer releases add t64 to some library names.
    grep -qxF -e "installed $package" -e "installed ${package}t64" <<<"$installed" || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  if [ "$(id -u)" -ne 0 ]; then
    command -v sudo >/dev/null || { echo "As root, run: apt-get install ${missing[*]}" >&2; exit 1; }
    as_root=(sudo)
  fi
  echo "Installing system packages${as_root[*]:+ through sudo}: ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2 || echo "Some package lists could not be updated; going on." >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# Every Python from 3.11 on that is on the path or under pyenv, as "VERSION PATH", oldest first.
all_pythons() {
  local python
  for python in $(compgen -c python3 | grep -xE 'python3(\.[0-9]+)?' | sort -u) \
    "${PYENV_ROOT:-$HOME/.pyenv}"/versions/3.*/bin/python3; do
    "$python" -c 'import sys; sys.version_info >= (3, 11) and print(sys.version.split()[0], sys.executable)' 2>/dev/null || true
  done | sort -uV
}

find_python() {
  python3 -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && echo python3 && return
  all_pythons | tail -n 1 | cut -d ' ' -f 2- | grep .
}

# make_venv [PYTHON]
make_venv() {
  local python=${1:-}
  [ -n "$python" ] || python=$(find_python) || { need_packages python3.11 && python=$(find_python); } ||
    { echo "Fourier Workbench needs Python 3.11 or later." >&2; exit 1; }
  "$python" -c 'import ensurepip' 2>/dev/null ||
    need_packages "$("$python" -c 'import sys; print("python%d.%d-venv" % sys.version_info[:2])')"
  echo "Making the virtual environment in ${venv##*/}" >&2
  "$python" -m venv --clear "$venv"
}

# With no path among the arguments, tests that listen to the sound card run last and alone: a busy core would add clicks.
run_tests() {
  local word
  cd "$root"
  "$venv/bin/python" -m compileall -q workbench  # many tests start the program anew
  for word in "$@"; do
    [ ! -e "${word%%::*}" ] && [ "$word" != -k ] || exec "$venv/bin/python" -m pytest "$@"
  done
  "$venv/bin/python" -m pytest -n auto --dist worksteal -m "not listens" "$@"
  "$venv/bin/python" -m pytest -m listens "$@"
}

# need_python [EXTRA]: the project, with one of its optional dependency sets, in .venv.
need_python() {
  local stamp=$venv/installed-${1:-program} wanted
  wanted="$root $(cat "$root/pyproject.toml" "$root/constraints.txt" | cksum)"
  [ -x "$venv/bin/python" ] && [ "$(cat "$stamp" 2>/dev/null)" = "$wanted" ] && return
  "$venv/bin/python" -m pip --version >/dev/null 2>&1 || make_venv
  echo "Installing Python packages into .venv" >&2
  (cd "$root" && "$venv/bin/python" -m pip install -q -c constraints.txt -e ".${1:+[$1]}" >&2)
  echo "$wanted" | tee "$stamp" >"$venv/installed-program"
}
