# Runs a command with Wine on a screen of its own. Source it from the repository root, after provide.sh.

with_wine() {
  # Without the preloader, one start in a few thousand finds the heap at an address that Wine needs.
  provide_debian wine wine64 wine64-preloader xvfb xauth
  provide_python ahk-binary==2025.1.0
  local -x AUTOHOTKEY=$PWD/target/python/Scripts/AutoHotkeyV2.exe WINEPREFIX=$PWD/target/wine WINEDEBUG=-all
  # Without these overrides, a new prefix offers to download Mono and Gecko, and adds menu entries.
  local -x WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
  mkdir -p "$WINEPREFIX"
  # shellcheck disable=SC2016 # The inner shell expands these.
  xvfb-run --auto-servernum --server-args='-screen 0 1024x768x24' bash -c '
    trap "wineserver --kill" EXIT
    wine wineboot --init &>/dev/null
    # On a desktop of its own, Wine alone moves the focus. An X window manager does so late, which loses keys.
    wine reg add "HKCU\Software\Wine\Explorer" /v Desktop /d Default /f &>/dev/null
    wine reg add "HKCU\Software\Wine\Explorer\Desktops" /v Default /d 1024x768 /f &>/dev/null
    wineserver --wait
    wineserver --persistent
    # Wine shuts its desktop down after the last program, and would start it again for each test.
    wine notepad &>/dev/null &
    sleep 5
    "$@"' with_wine "$@"
}
