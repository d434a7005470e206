# Sourced to make the page's static files.

# write_glue PROGRAM.wasm FOLDER: writes the program and the JavaScript that calls it.
write_glue() {
    cargo run --quiet --locked --manifest-path app/web/bindgen/Cargo.toml -- "$1" "$2"
}

# write_site PROGRAM.wasm FOLDER
write_site() {
    local site=$2 version bytes
    rm -rf "$site"
    write_glue "$1" "$site"
    cp app/web/page.js app/web/offline.js assets/nestbox.svg "$site"
    # offline.js makes the same digest of the same files, to tell that it has one whole version.
    version=$(cat "$site"/{page.js,nestbox.js,nestbox_bg.wasm} | python3 -c \
        'import hashlib, sys; print(hashlib.sha256(sys.stdin.buffer.read()).hexdigest()[:16])')
    bytes=$(($(wc -c <"$site/nestbox_bg.wasm")))
    sed "s/@VERSION@/$version/; s/@BYTES@/$bytes/" app/web/index.html >"$site/index.html"
}
