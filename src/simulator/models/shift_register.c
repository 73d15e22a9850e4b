// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * NES, SNES and CD32 pads. A genuine one is a shift register: it loads its buttons while its latch is high, and
 * each rise of its clock moves the next button to the data line. A fussy copy is a small computer that imitates
 * the register, and follows only a waveform like the console's.
 */
#include "model.h"

#define SHIFT_PADS 2
/* A copy takes a latch that stays high for longer than this to be no pulse at all. */
#define LONGEST_LATCH MICROS(1000)

struct shift_kind {
    const char* name;
    /* What it loads with nothing pressed. The top bit repeats for ever after the others. */
    int released;
    bool red_button_on_clock;
    /* The rest are zero for a genuine pad. */
    nanos answers_after, shortest_latch, shortest_half_period;
    unsigned pulses_needed;
    /* These bits come from inputs that are not connected, so they may load as anything. */
    int floating;
};

static const struct shift_kind shift_kinds[] = {
    {.name = "none"},
    {.name = "unpowered"},
    {.name = "nes", .released = 0xff},
    {.name = "snes", .released = 0xffff},
    {.name = "cd32", .released = 0xff, .red_button_on_clock = true},
    {.name = "copy", .released = -1},
    {"fussy-nes", -1, false, 1200, MICROS(12), MICROS(6), 8, 0},
    {"fussy-snes", -1, false, 1200, MICROS(12), MICROS(6), 16, 0},
    {"slow-cd32", 0xff, true, MICROS(38), 0, MICROS(10), 0, 0},
    /* Monster Joysticks' board has two 4021s with thirteen switches, and ground on the last serial input. */
    {.name = "monster", .released = 0xffff, .floating = 0xe000},
};

struct shift_pad {
    const struct shift_kind* kind; /* Null when it is not plugged in. */
    unsigned latch, clock, data, pressed, pulses_owed, noise;
    int bits;
    bool data_is_high;
    nanos latch_rose, clock_changed, answers_at;
};

struct shift_pads {
    struct shift_pad pad[SHIFT_PADS];
};

static enum model_answer shift_command(void* state, const char* text) {
    struct shift_pad* pads = ((struct shift_pads*)state)->pad;
    struct shift_pad fresh = {0};
    unsigned id, kind;
    char name[12];

    if (sscanf(text, "hold %u %u", &id, &fresh.pressed) == 2 && id < SHIFT_PADS) {
        pads[id].pressed = fresh.pressed;
        return MODEL_DONE;
    }
    if (sscanf(text, "shift %u %11s %u %u %u", &id, name, &fresh.latch, &fresh.clock, &fresh.data) != 5)
        return MODEL_NOT_MINE;
    for (kind = 0; kind < MODEL_COUNT(shift_kinds) && id < SHIFT_PADS; kind++)
        if (strcmp(name, shift_kinds[kind].name) == 0) {
            fresh.kind = kind > 0 ? &shift_kinds[kind] : NULL;
            fresh.bits = shift_kinds[kind].shortest_latch ? -1 : 0;
            pads[id] = fresh;
            return MODEL_DONE;
        }
    return MODEL_BAD_COMMAND;
}

static line_set shift_inputs(const void* state) {
    const struct shift_pad* pads = ((const struct shift_pads*)state)->pad;
    line_set lines = 0;
    unsigned id;

    for (id = 0; id < SHIFT_PADS; id++)
        if (pads[id].kind)
            lines |= MODEL_LINE(pads[id].latch) | MODEL_LINE(pads[id].clock);
    return lines;
}

static void shift_load(struct shift_pad* pad) {
    pad->noise = pad->noise * 1103515245U + 12345U;
    pad->bits = pad->kind->released & ~(int)pad->pressed & ~((int)(pad->noise >> 12) & pad->kind->floating);
}

/* A copy loads as the latch falls, and only if the pulse was the console's and the last read was whole. */
static void shift_see_latch(struct shift_pad* pad, line_set levels, nanos now) {
    const nanos length = now - pad->latch_rose;
    const bool clock_rested_high = (levels & MODEL_LINE(pad->clock)) && pad->clock_changed <= pad->latch_rose;

    if (levels & MODEL_LINE(pad->latch)) {
        pad->latch_rose = now;
    } else if (pad->kind->shortest_latch && length >= pad->kind->shortest_latch && length <= LONGEST_LATCH &&
               clock_rested_high && !pad->pulses_owed) {
        shift_load(pad);
        pad->pulses_owed = pad->kind->pulses_needed;
    }
    pad->answers_at = now + pad->kind->answers_after;
}

static void shift_see_clock(struct shift_pad* pad, bool high, nanos now) {
    const bool too_soon = now - pad->clock_changed < pad->kind->shortest_half_period;

    pad->clock_changed = now;
    if (too_soon) {
        /* The pad loses its place, and shows no button until it is loaded again. */
        pad->bits = -1;
    } else if (high) {
        pad->bits >>= 1;
        pad->pulses_owed -= pad->pulses_owed > 0;
        pad->answers_at = now + pad->kind->answers_after;
    }
}

static void shift_see(void* state, line_set levels, line_set changed, nanos now) {
    struct shift_pad* pads = ((struct shift_pads*)state)->pad;
    struct shift_pad* pad;

    for (pad = pads; pad < pads + SHIFT_PADS; pad++) {
        if (pad->kind && changed & MODEL_LINE(pad->latch))
            shift_see_latch(pad, levels, now);
        if (pad->kind && changed & MODEL_LINE(pad->clock))
            shift_see_clock(pad, levels & MODEL_LINE(pad->clock), now);
    }
}

static nanos shift_drive(void* state, line_set levels, struct model_outputs* outputs, nanos now) {
    struct shift_pad* pads = ((struct shift_pads*)state)->pad;
    struct shift_pad* pad;
    nanos next = MODEL_NEVER;

    for (pad = pads; pad < pads + SHIFT_PADS; pad++) {
        if (!pad->kind)
            continue;
        if (levels & MODEL_LINE(pad->latch) && !pad->kind->shortest_latch) {
            shift_load(pad);
            if (pad->kind->red_button_on_clock && pad->pressed & 2)
                drive_line(outputs, pad->clock, false);
        }
        if (pad->kind->answers_after && now < pad->answers_at)
            next = sooner(next, pad->answers_at);
        else
            pad->data_is_high = pad->bits & 1;
        drive_line(outputs, pad->data, pad->data_is_high);
    }
    return next;
}

const struct model shift_register_model = {.state_size = sizeof(struct shift_pads),
                                           .command = shift_command,
                                           .inputs = shift_inputs,
                                           .see = shift_see,
                                           .drive = shift_drive};
