# shellcheck shell=bash
# What the scripts share: installing packages and building. Both speak on standard error only.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# missing_packages GROUP...: the packages of these groups in packages.txt that are not installed.
missing_packages() {
    local wanted
    mapfile -t wanted < <(awk -v groups=" $* " \
        'NF && index(groups, " " $1 " ") { for (i = 2; i <= NF; i++) print $i }' "$root/packages.txt" | sort -u)
    comm -23 <(printf '%s\n' "${wanted[@]}") \
        <(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "${wanted[@]}" 2>/dev/null |
            awk '$1 == "installed" { print $2 }' | sort -u)
}

# install_packages GROUP...
install_packages() {
    command -v dpkg-query >/dev/null || return 0 # Not Debian: CMake will name whatever is missing.
    local missing as_root=()
    mapfile -t missing < <(missing_packages "$@")
    ((${#missing[@]})) || return 0
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null || ! { sudo -n true 2>/dev/null || sudo -v; }; then
            echo "Packages are missing. Ask an administrator to run:" >&2
            echo "    apt-get update && apt-get install --no-install-recommends ${missing[*]}" >&2
            exit 2
        fi
        as_root=(sudo)
    fi
    echo "Installing Debian packages: ${missing[*]}" >&2
    "${as_root[@]}" apt-get update -qq </dev/null >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" </dev/null >&2
}

# quietly COMMAND...: shows the command's output only if it fails.
quietly() {
    local output
    output=$("$@" </dev/null 2>&1) || {
        echo "$output" >&2
        exit 2
    }
}

node_tools=$root/tests/editor/node_modules

# install_node_tools: Node.js, and the pinned tools that test and lint the editor's page.
install_node_tools() {
    { command -v node && command -v npm; } >/dev/null || install_packages node
    [[ $root/tests/editor/package-lock.json -nt $node_tools/.package-lock.json ]] || return 0
    echo "Installing the editor's test tools with npm" >&2
    quietly npm ci --prefix "$root/tests/editor" --ignore-scripts --no-audit --no-fund
}

# install_browser: Chromium, and the tools that drive it.
install_browser() {
    command -v "${CHROMIUM:-chromium}" >/dev/null || install_packages browser
    install_node_tools
}

# install_test_browsers: the same, and Firefox.
install_test_browsers() {
    install_browser
    command -v "${FIREFOX:-firefox-esr}" >/dev/null || install_packages firefox
}

# build PRESET TARGET...: silent when there is nothing to do.
build() {
    local preset=$1 folder=$root/build/$1 options
    shift
    read -ra options <<<"${CMAKE_ARGS-}"
    mkdir -p "$folder"
    (
        flock 9 # Several runs may start at once.
        [[ -f $folder/build.ninja ]] || quietly cmake -S "$root" --preset "$preset" "${options[@]}"
        # These lines of Ninja's appear even when it has no work.
        ninja -C "$folder" -j "$(nproc)" "$@" </dev/null 2>&1 |
            { grep --line-buffered -vE '^ninja: (Entering|no work)|Re-checking globbed' || true; } >&2
    ) 9>"$folder/.lock" || exit 2
}
