; Stands in for Paint: its Resize and Skew dialog has the same tab order, and records what it is given.
; It starts turn.ahk, presses F8, and writes all that happened to log.txt.
;
; Usage: mspaint.exe paint_stand_in.ahk SCENARIO, where mspaint.exe is a copy of AutoHotkeyV2.exe.
; SCENARIO is plain, pixels, elsewhere, no-window, or what happens at the second dialog: lose-focus, escape or stray-key.
; "other" makes the window of another program.

#Requires AutoHotkey v2.0
#SingleInstance Off
#Warn All, StdOut

Scenario := A_Args[1], Opened := 0, Closed := []
Note(line) => FileAppend(line "`n", "log.txt", "UTF-8-RAW")

if Scenario = "other" {
    other := Gui(, "Another program")
    other.AddEdit("w200 r3 WantTab").OnEvent("Change", (field, *) => Note("other program got " field.Value))
    other.Show("x500 y400")
    return
}

main := Gui(, "Untitled - Paint")
; Ctrl+W and Ctrl+S arrive as the characters 23 and 19. The dialog takes a while to open, as Paint's can.
WM_KEYDOWN := 0x100, WM_CHAR := 0x102
OnMessage WM_CHAR, (code, *) => code = 23 ? SetTimer(OpenDialog, -Random(20, 400)) : code = 19 ? Note("saved") : ""

Run 'AutoHotkeyV2.exe "' A_ScriptFullPath '" other', , , &otherProgram
WinWait "Another program"
Run "AutoHotkeyV2.exe /ErrorStdOut turn.ahk", , , &script
DetectHiddenWindows true
WinWait "ahk_class AutoHotkey ahk_pid " script
DetectHiddenWindows false
Messages := "ahk_class #32770 ahk_pid " script
Sleep 1500
main.Show("x20 y20 w400 h300")
A_Clipboard := "precious"

if Scenario = "elsewhere" {
    PressF8In("Another program")
} else if InStr(Outcome(), "F8 again") {
    while WinExist(Messages)
        try WinClose Messages, , 1
    Outcome()
}
Note("clipboard: " A_Clipboard)
ProcessClose script
ProcessClose otherProgram
ExitApp

; Sets the script going, and notes what it has to say when it stops.
Outcome() {
    ; On a busy machine a key can be lost, and a person would press it again.
    loop 10
        PressF8In(main)
    until Opened || WinExist(Messages)
    while !(message := WinExist(Messages)) && !WinExist("ahk_class tooltips_class32 ahk_pid " script)
        Sleep 50
    words := message ? RegExReplace(WinGetText(message), "\s+", " ") : "done"
    Note("script: " words)
    return words
}

PressF8In(window) {
    WinActivate window
    Sleep 500
    Key("{F8}")
    loop 60
        Sleep 50
    until Opened || WinExist(Messages)
}

; A key that other scripts take for the user's own.
Key(name) {
    SendLevel 1
    SendEvent name
}

OpenDialog() {
    global Opened += 1
    if Scenario = "no-window"
        return
    dialog := Gui("+Owner" main.Hwnd, "Resize and Skew")
    dialog.AddRadio(Scenario = "pixels" ? "" : "Checked", "Percentage")
    dialog.AddRadio(Scenario = "pixels" ? "Checked" : "", "Pixels")
    ; Like Paint's, these fields take no typed minus sign.
    field(value) => dialog.AddEdit("w60 Number", value)
    sides := Scenario = "pixels" ? [640, 480] : [100, 100]
    width := field(sides[1]), height := field(sides[2])
    lock := dialog.AddCheckbox("Checked", "Maintain aspect ratio")
    across := field(0), down := field(0)
    width.OnEvent("Change", (*) => lock.Value && height.Value := width.Value)
    height.OnEvent("Change", (*) => lock.Value && width.Value := height.Value)
    dialog.AddButton("Default", "OK").OnEvent("Click", Accept)
    if Opened = 2
        OnMessage WM_KEYDOWN, Disturb
    main.Opt("+Disabled")
    dialog.Show()

    ; A key that is answered with 0 goes no further, so the script cannot finish the dialog first.
    Disturb(code, flags, kind, control) {
        if Scenario = "lose-focus" && control = width.Hwnd
            return (WinActivate("Another program"), 0)
        if Scenario = "escape" && control = width.Hwnd
            return (Key("{Esc}"), 0)
        if Scenario = "stray-key" && control = down.Hwnd
            across.Value := 7
    }

    Accept(*) {
        Note("dialog: S" 100 * width.Value // sides[1] "x" 100 * height.Value // sides[2] "+H" across.Value "+V" down.Value)
        main.Opt("-Disabled")
        ; Hiding it brings its owner to the front. Destroying it now and then corrupts the heap under Wine 8.
        dialog.Hide(), Closed.Push(dialog)
    }
}
