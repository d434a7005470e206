# Sourced after install.sh, to build for another target.

has_target() { [[ -d $(rustc --print sysroot)/lib/rustlib/$1 ]]; }

# cross TARGET COMMAND [ARGUMENTS]: runs a cargo command for that target. Where rustup cannot fetch
# its standard library, Debian's compiler builds that from source.
cross() {
    local target=$1 command=$2 crates=std
    shift 2
    if has_target "$target" || timeout 120 rustup target add "$target" &>/dev/null; then
        cargo "$command" --locked --target "$target" "$@"
        return
    fi
    install_packages rustc-web:/usr/bin/rustc cargo-web:/usr/bin/cargo rust-web-src:/usr/lib/rustlib/src/rust/library
    case $target in
        wasm32-*) crates=std,panic_abort ;;
        *-none-*) crates=core,alloc ;;
    esac
    # Debian's compiler has no linker for the web, but rustup's has.
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=$(dirname "$(rustc --print target-libdir)")/bin/rust-lld \
        RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 \
        /usr/bin/cargo "$command" --locked -Zbuild-std="$crates" --target "$target" "$@"
}

# Another compiler's builds would evict this one's from a shared folder.
cross_folder() { echo "$CARGO_TARGET_DIR/cross"; }
