# shellcheck shell=bash
# Sourced by the other scripts, after packages.sh: the tools for the web page.

WEB_TARGET=wasm32-unknown-unknown

# Sets `for_web` to the words that go before a cargo command for that target.
need_web_compiler() {
    need_rust
    # The mesh simplifier is C++.
    need_packages gcc libc6-dev clang-19 llvm-19
    local flags="${RUSTFLAGS:-} -C target-feature=+simd128"
    # Its crate's headers for this target leave these out.
    for_web=(env CFLAGS_wasm32_unknown_unknown="$(for name in ceilf cosf floorf frexpf ldexpf log2f; do
        printf -- '-D%s=__builtin_%s ' "$name" "$name"
    done)")
    if command -v clang-19 >/dev/null; then
        for_web+=(CC_wasm32_unknown_unknown=clang-19 AR_wasm32_unknown_unknown=llvm-ar-19)
    fi
    if rustup target add "$WEB_TARGET" 2>/dev/null; then
        for_web+=(RUSTFLAGS="$flags")
    else
        echo "rustup cannot add $WEB_TARGET, so Debian's compiler builds the standard library for it." >&2
        need_packages rustc-web cargo-web rust-web-src rust-web-clippy lld-19
        for_web+=(PATH=/usr/bin:/bin RUSTC=/usr/bin/rustc RUSTFLAGS="$flags -C linker=wasm-ld-19")
        for_web+=(RUSTC_BOOTSTRAP=1 "CARGO_UNSTABLE_BUILD_STD=std,panic_abort")
    fi
}

# Puts wasm-bindgen on the path, in exactly the version of the library that the program is built with.
need_wasm_bindgen() {
    local wanted tools=$CARGO_TARGET_DIR/tools
    wanted=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
    PATH=$tools/bin:$PATH
    [ "$(wasm-bindgen --version 2>/dev/null)" != "wasm-bindgen $wanted" ] || return 0
    CARGO_PROFILE_RELEASE_OPT_LEVEL=1 \
        cargo install wasm-bindgen-cli --version "$wanted" --no-default-features --bin wasm-bindgen --root "$tools"
}

# The linters and the browser's driver.
need_node_packages() {
    command -v npm >/dev/null || {
        echo "The web page's checks need Node.js 20 or later, with npm. Install it, then run this again." >&2
        return 1
    }
    npm --prefix web ci --silent --no-audit --no-fund
}
