# shellcheck shell=bash
# Sourced by the other scripts: installs whichever Debian packages are missing, and says which.

# Without nasm the H.264 encoder still builds, but is several times slower.
BUILD_PACKAGES=(gcc g++ libc6-dev nasm)
# Vulkan with its software driver, and what the window loads on X11 and on Wayland.
RUN_PACKAGES=(libvulkan1 mesa-vulkan-drivers libxkbcommon0 libxkbcommon-x11-0 libx11-xcb1 libxcursor1 libxi6 libwayland-client0)

need_packages() {
    command -v apt-get >/dev/null || return 0
    local package missing=() as_root=()
    for package in "$@"; do
        dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep 'ok installed' >/dev/null || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    echo "Installing the missing system packages: ${missing[*]}" >&2
    [ "$(id -u)" -eq 0 ] || as_root=(sudo)
    # A stale list may still serve, so only a failed install stops the script.
    "${as_root[@]}" apt-get update -qq >&2 || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 || {
        echo "They could not be installed. As root, run: apt-get install ${missing[*]}" >&2
        return 1
    }
}

need_rust() {
    command -v cargo >/dev/null || PATH="$HOME/.cargo/bin:$PATH"
    command -v cargo >/dev/null || {
        echo "diskfall needs Rust 1.95 or later. Install it with rustup, then run this again." >&2
        return 1
    }
}

need_build_and_run_packages() {
    need_rust && need_packages "${BUILD_PACKAGES[@]}" "${RUN_PACKAGES[@]}" "$@"
}
