# Runs a command with Wine ready. Source it from the repository root, after provide.sh.

with_wine() (
  # Without the preloader, one start in a few thousand finds the heap at an address that Wine needs.
  provide_debian wine wine64 wine64-preloader
  provide_python ahk-binary==2025.1.0
  export AUTOHOTKEY=$PWD/target/python/Scripts/AutoHotkeyV2.exe WINEPREFIX=$PWD/target/wine WINEDEBUG=-all
  # Without these overrides, a new prefix offers to download Mono and Gecko, and adds menu entries.
  export WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
  mkdir -p "$WINEPREFIX"
  trap 'wineserver --kill' EXIT
  # Windows are drawn nowhere. On an X screen, Wine sets Ctrl and Shift to match the real keyboard whenever
  # the focus moves, which now and then turns the script's Ctrl+W into a plain W.
  wine reg add 'HKCU\Software\Wine\Drivers' /v Graphics /d null /f &>/dev/null
  wineserver --wait
  wineserver --persistent
  # Wine shuts its desktop down after the last program, and would start it again for each test.
  wine notepad &>/dev/null &
  sleep 5
  "$@"
)
