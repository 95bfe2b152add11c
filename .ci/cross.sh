# Builds for targets other than this machine's. Source it from the repository root, after provide.sh.

has_target() {
  [[ -d $(rustc --print target-libdir --target "$1" 2>/dev/null) ]]
}

# Usage: cross_cargo TARGET SUBCOMMAND [ARGUMENTS]
# Where rustup does not have the target, Debian's Rust builds the standard library for it. That Rust
# lies in /usr/bin and is named in full, so it displaces nothing.
cross_cargo() {
  local target=$1 subcommand=$2
  local common=(--locked --target "$target" --target-dir target/cross "${@:3}")
  # Paths of this machine would otherwise end up in panic messages.
  local -x RUSTFLAGS="--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}=cargo --remap-path-prefix=$PWD=."
  [[ $target != wasm32-* ]] || RUSTFLAGS+=" -C target-feature=+simd128"
  if has_target "$target"; then
    cargo "$subcommand" "${common[@]}"
    return
  fi
  provide_debian rustc-web cargo-web rust-web-src lld-22
  RUSTFLAGS+=" --remap-path-prefix=/usr/lib/rustlib/src/rust=rust" RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 \
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22 \
    /usr/bin/cargo "$subcommand" -Zbuild-std=std,panic_abort "${common[@]}"
}
