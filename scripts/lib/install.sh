# Sourced by the other scripts, to install what they lack.

step() { printf '\n== %s\n' "$*" >&2; }

is_present() {
    case $1 in
        /*) [[ -e $1 ]] ;;
        lib*) [[ $(PATH=$PATH:/sbin:/usr/sbin ldconfig -p 2>/dev/null) == *"$1 "* ]] ;;
        *) command -v "$1" >/dev/null ;;
    esac
}

# Each argument is a Debian package, a colon, and the command, library or file that shows it is there.
install_packages() {
    local missing=() need as_root=()
    for need in "$@"; do
        is_present "${need#*:}" || missing+=("${need%%:*}")
    done
    ((${#missing[@]})) || return 0

    ((EUID == 0)) || as_root=(sudo)
    if ! command -v apt-get >/dev/null || ! { ((EUID == 0)) || command -v sudo >/dev/null; }; then
        echo "Install what Debian calls these packages, then run this again: ${missing[*]}" >&2
        exit 1
    fi
    step "Installing system packages: ${missing[*]}"
    "${as_root[@]}" apt-get update -qq >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq -y --no-install-recommends "${missing[@]}" >&2
}

# NAME==VERSION, into the build folder.
install_python_package() {
    export PYTHONPATH=$CARGO_TARGET_DIR/python
    [[ -d $PYTHONPATH/${1%%=*} ]] && return
    step "Installing $1"
    pip3 install --quiet --target "$PYTHONPATH" "$1"
}
