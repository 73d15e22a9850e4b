"""Prints as JSON what an SDL2 game would see of each stick. Run it as the user who would play.

SDL takes every trigger to be released when it opens a controller. To move one, give the board's commands as arguments.
"""

import ctypes
import json
import os
import sys
import time

sdl = ctypes.CDLL("libSDL2-2.0.so.0")
for function in (sdl.SDL_JoystickOpen, sdl.SDL_GameControllerOpen):
    function.restype = ctypes.c_void_p
for function in (sdl.SDL_JoystickGetAxis, sdl.SDL_GameControllerGetAxis):
    function.restype = ctypes.c_int16
for function in (sdl.SDL_JoystickGetButton, sdl.SDL_GameControllerGetButton):
    function.restype = ctypes.c_uint8
for function in (sdl.SDL_JoystickNameForIndex, sdl.SDL_GameControllerGetStringForButton):
    function.restype = ctypes.c_char_p


class Guid(ctypes.Structure):
    _fields_ = [("data", ctypes.c_uint8 * 16)]


sdl.SDL_JoystickGetGUID.restype = Guid
assert sdl.SDL_Init(0x2200) == 0  # joystick and game controller
sticks = {}
for index in range(sdl.SDL_NumJoysticks()):
    stick = ctypes.c_void_p(sdl.SDL_JoystickOpen(index))
    pad = ctypes.c_void_p(sdl.SDL_GameControllerOpen(index))
    for command in sys.argv[1:]:
        with open("/proc/gpio-rig", "w") as board:
            board.write(command + "\n")
        time.sleep(0.15)
        sdl.SDL_JoystickUpdate()
    sdl.SDL_JoystickUpdate()
    seen = sticks[sdl.SDL_JoystickNameForIndex(index).decode()] = {
        "axes": [round(sdl.SDL_JoystickGetAxis(stick, axis) / 32767) for axis in range(sdl.SDL_JoystickNumAxes(stick))],
        "buttons": [sdl.SDL_JoystickGetButton(stick, button) for button in range(sdl.SDL_JoystickNumButtons(stick))],
        "hats": sdl.SDL_JoystickNumHats(stick)}
    if os.environ.get("WITH_GUID"):
        seen["guid"] = bytes(sdl.SDL_JoystickGetGUID(stick).data).hex()
        seen["hat"] = sdl.SDL_JoystickGetHat(stick, 0)
    if pad:
        seen["pad"] = {
            "axes": [round(sdl.SDL_GameControllerGetAxis(pad, axis) / 32767) for axis in range(4)],
            "pressed": [sdl.SDL_GameControllerGetStringForButton(button).decode() for button in range(15)
                        if sdl.SDL_GameControllerGetButton(pad, button)]}
        seen["triggers"] = [round(sdl.SDL_GameControllerGetAxis(pad, axis) / 32767, 1) for axis in (4, 5)]
print(json.dumps(sticks))
