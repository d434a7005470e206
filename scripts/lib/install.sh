# Sourced by the other scripts, to install what they lack.

step() { printf '\n== %s\n' "$*" >&2; }

is_present() {
    case $1 in
        /*) [[ -e $1 ]] ;;
        lib*) [[ $(PATH=$PATH:/sbin:/usr/sbin ldconfig -p 2>/dev/null) == *"$1 "* ]] ;;
        *) command -v "$1" >/dev/null ;;
    esac
}

# Asks a user at a terminal before sudo installs these packages. A script with no terminal goes on.
confirm_install() {
    local answer
    [[ -t 0 ]] || return 0
    printf 'These Debian packages are missing:\n\n' >&2
    printf '    %s\n' "$@" >&2
    read -rp $'\nInstall them with "sudo apt-get install"? [y/N] ' answer || answer=no
    [[ $answer == [yY] || $answer == [yY][eE][sS] ]] && return
    echo 'Nothing was installed. "cargo test --workspace" runs the tests that need no package.' >&2
    exit 1
}

# Each argument is a Debian package, a colon, and the command, library or file that shows it is there.
install_packages() {
    local missing=() need user as_root=()
    for need in "$@"; do
        is_present "${need#*:}" || missing+=("${need%%:*}")
    done
    ((${#missing[@]})) || return 0

    user=$(id -u)
    if ! is_present apt-get || { ((user != 0)) && ! is_present sudo; }; then
        echo "Install what Debian calls these packages, then run this again: ${missing[*]}" >&2
        exit 1
    fi
    if ((user != 0)); then
        confirm_install "${missing[@]}"
        as_root=(sudo)
    fi
    step "Installing system packages: ${missing[*]}"
    "${as_root[@]}" apt-get update -qq >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq -y --no-install-recommends "${missing[@]}" >&2
}

# Installs NAME==VERSION into the build folder, which needs no sudo.
install_python_package() {
    export PYTHONPATH=$CARGO_TARGET_DIR/python
    [[ -d $PYTHONPATH/${1%%=*} ]] && return
    step "Installing $1"
    pip3 install --quiet --target "$PYTHONPATH" "$1"
}
