# Runs a command with Wine on a screen of its own. Source it from the repository root, after provide.sh.

with_wine() {
  provide_debian wine wine64 xvfb xauth openbox
  provide_python ahk-binary==2025.1.0
  local -x AUTOHOTKEY=$PWD/target/python/Scripts/AutoHotkeyV2.exe WINEPREFIX=$PWD/target/wine WINEDEBUG=-all
  # Without these overrides, a new prefix offers to download Mono and Gecko, and adds menu entries.
  local -x WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
  mkdir -p "$WINEPREFIX"
  # shellcheck disable=SC2016 # The inner shell expands these.
  xvfb-run --auto-servernum --server-args='-screen 0 1024x768x24' bash -c '
    openbox &>/dev/null &
    trap "wineserver --kill" EXIT
    wineserver --persistent
    wine wineboot --init &>/dev/null
    # Wine shuts its desktop down after the last program, and would start it again for each test.
    wine notepad &>/dev/null &
    sleep 5
    "$@"' with_wine "$@"
}
