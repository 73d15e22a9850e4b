// A Windows program that prints what XInput says of the first two controllers.
#include <windows.h>

#include <stdio.h>
#include <xinput.h>

// By bit of wButtons.
static const char* const places[] = {"up", "down", "left", "right", "start", "select", "", "", "l", "r", "", "", "bottom", "east", "west", "top"};

int main(void) {
    for (;; Sleep(100)) {
        XINPUT_STATE states[2];
        if (XInputGetState(0, &states[0]) != ERROR_SUCCESS || XInputGetState(1, &states[1]) != ERROR_SUCCESS)
            continue;
        printf("seen:");
        for (int player = 0; player < 2; ++player)
            for (int bit = 0; bit < 16; ++bit)
                if (states[player].Gamepad.wButtons >> bit & 1)
                    printf(" %d:%s", player + 1, places[bit]);
        printf("\n");
        fflush(stdout);
    }
}
