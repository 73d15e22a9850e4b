// SPDX-License-Identifier: GPL-2.0 OR MIT
/* The pads that a host steps through a sequence. */
#include "rig.h"

#define PAD_TIMEOUT_NS 1500000
#define SHIFT_PADS 2

/* A Mega Drive pad. Its step counts select's edges, and starts again when select has been left alone. */
static struct mux { unsigned int buttons, select, out[6], pressed, step; s64 times_out; } mux;

static void mux_reset(void)
{
	mux = (struct mux){};
}

static int mux_command(const char *text, s64 now)
{
	struct mux new = {};

	if (sscanf(text, "pad %u %u %u %u %u %u %u %u", &new.buttons, &new.select, &new.out[0], &new.out[1],
		   &new.out[2], &new.out[3], &new.out[4], &new.out[5]) == 8)
		mux = new;
	else if (sscanf(text, "press %u", &mux.pressed) != 1)
		return NOT_MINE;
	return 0;
}

static u64 mux_inputs(void)
{
	return mux.buttons ? BIT_ULL(mux.select) : 0;
}

static void mux_see(u64 level, u64 changed, s64 now)
{
	bool high = level & BIT_ULL(mux.select);

	if (now >= mux.times_out)
		mux.step %= 2;
	if (high == !(mux.step % 2))
		return;
	mux.step = (mux.step + 1) % (mux.buttons == 6 ? 8 : 2);
	if (high)
		mux.times_out = now + PAD_TIMEOUT_NS;
}

static s64 mux_drive(u64 level, u64 *low, u64 *high, s64 now)
{
	/* Each letter is a bit of `pressed`, or a fixed level. */
	static const char bits[] = "udlrBCASZYXM";
	static const char *const steps[] = { "udlrBC", "ud00AS", "udlrBC", "ud00AS",
					     "udlrBC", "0000AS", "ZYXM11", "1111AS" };
	int i;

	if (!mux.buttons)
		return NEVER;
	if (now >= mux.times_out)
		mux.step %= 2;
	for (i = 0; i < 6; i++) {
		char source = steps[mux.step][i];
		bool is_low = source == '0' || (source != '1' && mux.pressed & BIT(strchr(bits, source) - bits));

		*(is_low ? low : high) |= BIT_ULL(mux.out[i]);
	}
	return mux.step > 1 ? mux.times_out : NEVER;
}

const struct logic multiplexer_pad = { mux_reset, mux_command, mux_inputs, mux_see, mux_drive };

/*
 * NES, SNES and CD32 pads. The register loads while latch is high, and each rise of clock moves it towards the data
 * line. `idle` is what it loads with nothing pressed, and its top bit is what follows that for ever.
 */
static struct shifter { bool plugged, red_on_clock; unsigned int latch, clock, data, pressed; s32 idle, bits; }
	shifters[SHIFT_PADS];

static void shift_reset(void)
{
	memset(shifters, 0, sizeof(shifters));
}

static int shift_command(const char *text, s64 now)
{
	static const char *const kinds[] = { "none", "unpowered", "nes", "cd32", "snes", "copy" };
	static const s32 idle[] = { 0, 0, 0xff, 0xff, 0xffff, -1 };
	struct shifter new = {};
	unsigned int id, mask;
	char name[12];
	int kind;

	if (sscanf(text, "hold %u %u", &id, &mask) == 2 && id < SHIFT_PADS) {
		shifters[id].pressed = mask;
		return 0;
	}
	if (sscanf(text, "shift %u %11s %u %u %u", &id, name, &new.latch, &new.clock, &new.data) != 5 || id >= SHIFT_PADS)
		return NOT_MINE;
	kind = match_string(kinds, ARRAY_SIZE(kinds), name);
	if (kind < 0)
		return kind;
	new.plugged = kind > 0;
	new.red_on_clock = !strcmp(name, "cd32");
	new.idle = idle[kind];
	shifters[id] = new;
	return 0;
}

static u64 shift_inputs(void)
{
	struct shifter *pad;
	u64 lines = 0;

	for (pad = shifters; pad < shifters + SHIFT_PADS; pad++)
		if (pad->plugged)
			lines |= BIT_ULL(pad->latch) | BIT_ULL(pad->clock);
	return lines;
}

static void shift_see(u64 level, u64 changed, s64 now)
{
	struct shifter *pad;

	for (pad = shifters; pad < shifters + SHIFT_PADS; pad++)
		if (level & changed & BIT_ULL(pad->clock))
			pad->bits >>= 1;
}

static s64 shift_drive(u64 level, u64 *low, u64 *high, s64 now)
{
	struct shifter *pad;

	for (pad = shifters; pad < shifters + SHIFT_PADS; pad++) {
		if (!pad->plugged)
			continue;
		if (level & BIT_ULL(pad->latch)) {
			pad->bits = pad->idle & ~pad->pressed;
			if (pad->red_on_clock && pad->pressed & BIT(1))
				*low |= BIT_ULL(pad->clock);
		}
		*(pad->bits & 1 ? high : low) |= BIT_ULL(pad->data);
	}
	return NEVER;
}

const struct logic shift_register_pads = { shift_reset, shift_command, shift_inputs, shift_see, shift_drive };
