"""A game on SDL3 or GLFW, which prints the controls that are down. usage: library.py sdl3|glfw [FILE OF MAPPINGS]"""

import ctypes
import sys
import time


def sdl3():
    places = "bottom east west top select guide start l3 r3 l r up down left right".split()
    sdl = ctypes.CDLL("libSDL3.so.0")
    sdl.SDL_GetGamepads.restype = ctypes.POINTER(ctypes.c_uint32)
    sdl.SDL_OpenGamepad.restype = ctypes.c_void_p
    sdl.SDL_GetGamepadButton.restype = ctypes.c_bool
    sdl.SDL_GetGamepadAxis.restype = ctypes.c_int16
    sdl.SDL_Init(0x2000)  # SDL_INIT_GAMEPAD
    count = ctypes.c_int()
    ids = sdl.SDL_GetGamepads(ctypes.byref(count))
    pads = [ctypes.c_void_p(sdl.SDL_OpenGamepad(one)) for one in ids[:count.value]]
    while True:
        sdl.SDL_PumpEvents()
        yield [[name for button, name in enumerate(places) if sdl.SDL_GetGamepadButton(pad, button)]
               + [name for axis, name in ((4, "l2"), (5, "r2")) if sdl.SDL_GetGamepadAxis(pad, axis) > 30000]
               + ["stick-left"] * (sdl.SDL_GetGamepadAxis(pad, 0) < -30000 and not sdl.SDL_GetGamepadButton(pad, 13))
               for pad in pads]


def glfw():
    places = "bottom east west top l r select start guide l3 r3 up right down left".split()
    library = ctypes.CDLL("libglfw.so.3")
    assert library.glfwInit()
    for path in sys.argv[2:]:
        with open(path, "rb") as mappings:
            library.glfwUpdateGamepadMappings(mappings.read())
    state = ctypes.create_string_buffer(40)  # a GLFWgamepadstate, which starts with a byte for each button
    while True:
        library.glfwPollEvents()
        yield [[name for name, is_down in zip(places, state.raw) if is_down]
               for joystick in range(16) if library.glfwGetGamepadState(joystick, state)]


for players in {"sdl3": sdl3, "glfw": glfw}[sys.argv[1]]():
    print("seen:", *(f"{number}:{name}" for number, names in enumerate(players, 1) for name in names), flush=True)
    time.sleep(0.05)
