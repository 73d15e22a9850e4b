// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * A PC Engine pad. Its sel line chooses the directions or the buttons, and every data line is low while its clr
 * line is high. A counter of clr's rises works the turbo, and chooses the bank of a six-button pad.
 */
#include "model.h"

/* With this bit of `pressed`, button I has its turbo switched to the fast position. */
#define TURBO (1U << 12)

struct pc_engine {
    unsigned buttons, sel, clr, data[4], pressed, rises, ignores_clr;
};

static enum model_answer pc_engine_command(void* state, const char* text) {
    struct pc_engine* pad = state;
    struct pc_engine fresh = {0};

    if (sscanf(text, "pce %u %u %u %u %u %u %u %u", &fresh.buttons, &fresh.sel, &fresh.clr, &fresh.data[0],
               &fresh.data[1], &fresh.data[2], &fresh.data[3], &fresh.rises) >= 7)
        *pad = fresh;
    else if (sscanf(text, "pce-press %u", &pad->pressed) != 1 &&
             sscanf(text, "pce-ignores-clr %u", &pad->ignores_clr) != 1)
        return MODEL_NOT_MINE;
    return MODEL_DONE;
}

static line_set pc_engine_inputs(const void* state) {
    const struct pc_engine* pad = state;

    return pad->buttons ? MODEL_LINE(pad->sel) | MODEL_LINE(pad->clr) : 0;
}

static void pc_engine_see(void* state, line_set levels, line_set changed, nanos now) {
    struct pc_engine* pad = state;

    (void)now;
    pad->rises += levels & changed & MODEL_LINE(pad->clr) ? 1 : 0;
}

static nanos pc_engine_drive(void* state, line_set levels, struct model_outputs* outputs, nanos now) {
    /* Each letter is a bit of `pressed`: A to F are the buttons I to VI, s is Select and g is Run. Each digit is a
     * fixed level. */
    static const char bits[] = "udlrABsgCDEF";
    static const char* const rows[2][2] = {{"ABsg", "urdl"}, {"CDEF", "0000"}};
    const struct pc_engine* pad = state;
    const char* row = rows[pad->buttons == 6 && pad->rises % 2][levels >> pad->sel & 1];
    const unsigned pressed = pad->pressed & TURBO && pad->rises & 2 ? pad->pressed & ~0x10U : pad->pressed;
    unsigned line;

    (void)now;
    for (line = 0; pad->buttons && line < MODEL_COUNT(pad->data); line++)
        drive_line(outputs, pad->data[line],
                   (pad->ignores_clr || !(levels & MODEL_LINE(pad->clr))) && level_of(row[line], bits, pressed));
    return MODEL_NEVER;
}

const struct model pc_engine_model = {.state_size = sizeof(struct pc_engine),
                                      .command = pc_engine_command,
                                      .inputs = pc_engine_inputs,
                                      .see = pc_engine_see,
                                      .drive = pc_engine_drive};
