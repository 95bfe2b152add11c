# Installs what the checks and the benchmark need beyond Rust. Source it from the repository root.

provide_debian() {
  local package missing=() sudo=()
  for package; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || sudo=(sudo)
  "${sudo[@]}" apt-get update -qq
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# Sets PYTHON to an interpreter that has these packages.
provide_python() {
  python3 -c 'import ensurepip' 2>/dev/null || provide_debian python3-venv
  python3 -m venv target/python
  export PYTHON=$PWD/target/python/bin/python
  "$PYTHON" -m pip install --quiet --disable-pip-version-check "$@"
}

provide_npm() {
  command -v npm >/dev/null || provide_debian nodejs npm
  npm install --silent --no-audit --no-fund --no-package-lock --prefix "$@"
}

# Sets EMF_CONVERTER to a folder from which Node.js finds that package.
provide_emf_converter() {
  export EMF_CONVERTER=$PWD/target/emf-converter
  provide_npm "$EMF_CONVERTER" emf-converter@4.28.0
}
