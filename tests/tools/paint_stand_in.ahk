; Stands in for Paint: its Resize and Skew dialog has the same tab order, and records what it is given.
; It starts turn.ahk, presses F8, and writes all that happened to log.txt.
;
; Usage: mspaint.exe paint_stand_in.ahk SCENARIO, where mspaint.exe is a copy of AutoHotkeyV2.exe.
; SCENARIO is plain, pixels, elsewhere, or what happens at the second dialog: lose-focus or escape.
; "other" makes the window of another program.

#Requires AutoHotkey v2.0
#SingleInstance Off
#Warn All, StdOut

Scenario := A_Args[1], Opened := 0
Note(line) => FileAppend(line "`n", "log.txt", "UTF-8-RAW")

if Scenario = "other" {
    other := Gui(, "Another program")
    other.AddEdit("w200 r3 WantTab").OnEvent("Change", (field, *) => Note("other program got " field.Value))
    other.Show("x500 y400")
    return
}

main := Gui(, "Untitled - Paint")
; Ctrl+W and Ctrl+S arrive as the characters 23 and 19. The dialog takes a while to open, as Paint's can.
WM_CHAR := 0x102
OnMessage WM_CHAR, (code, *) => code = 23 ? SetTimer(OpenDialog, -Random(20, 400)) : code = 19 ? Note("saved") : ""


Run 'AutoHotkeyV2.exe "' A_ScriptFullPath '" other', , , &otherProgram
WinWait "Another program"
Run "AutoHotkeyV2.exe /ErrorStdOut turn.ahk", , , &script
DetectHiddenWindows true
WinWait "ahk_class AutoHotkey ahk_pid " script
DetectHiddenWindows false
Sleep 1500
main.Show("x20 y20 w400 h300")
A_Clipboard := "precious"

loop {
    WinActivate Scenario = "elsewhere" ? "Another program" : main
    Sleep 500
    Key("{F8}")
    ending := WinWait("ahk_pid " script, , Scenario = "elsewhere" ? 3 : 50)
    Sleep 300
    words := !ending ? "" : WinGetClass(ending) = "#32770" ? WinGetText(ending) : "done"
    if words
        Note("script: " RegExReplace(words, "\s+", " "))
    if InStr(words, "F8 again")
        ControlSend "{Enter}", "Button1", ending
} until !InStr(words, "F8 again") || !WinWaitClose(ending, , 5)
Note("clipboard: " A_Clipboard)
ProcessClose script
ProcessClose otherProgram
ExitApp

; A key that other scripts take for the user's own.
Key(name) {
    SendLevel 1
    SendEvent name
}

OpenDialog() {
    global Opened += 1
    dialog := Gui("+Owner" main.Hwnd, "Resize and Skew")
    dialog.AddRadio(Scenario = "pixels" ? "" : "Checked", "Percentage")
    dialog.AddRadio(Scenario = "pixels" ? "Checked" : "", "Pixels")
    ; Like Paint's, these fields take no typed minus sign.
    field(value) => dialog.AddEdit("w60 Number", value)
    width := field(Scenario = "pixels" ? 640 : 100), height := field(Scenario = "pixels" ? 480 : 100)
    lock := dialog.AddCheckbox("Checked", "Maintain aspect ratio")
    across := field(0), down := field(0)
    width.OnEvent("Change", (*) => lock.Value && height.Value := width.Value)
    height.OnEvent("Change", (*) => lock.Value && width.Value := height.Value)
    dialog.AddButton("Default", "OK").OnEvent("Click", Accept)
    if Opened = 2 && Scenario = "lose-focus"
        width.OnEvent("Focus", (*) => WinActivate("Another program"))
    if Opened = 2 && Scenario = "escape"
        width.OnEvent("Focus", (*) => Key("{Esc}"))
    main.Opt("+Disabled")
    dialog.Show()

    Accept(*) {
        Note("dialog: S" width.Value "x" height.Value "+H" across.Value "+V" down.Value)
        main.Opt("-Disabled")
        dialog.Destroy()
        WinActivate main
    }
}
