// SPDX-License-Identifier: GPL-2.0 OR MIT
/* The gameport sticks that have a clock of their own, as a GPIO sees them through level shifters. */
#include "rig.h"

#define SHIFTER_RISE_NS 1500
#define GRIP_PADS 2

/* Drives lines to the bits of levels(), which counts half periods from start. A fall shows at once, and a rise late. */
static s64 send(const unsigned int *lines, int count, unsigned int (*levels)(const void *, s64), const void *stick,
		s64 start, s64 half_period, u64 *low, u64 *high, s64 now)
{
	s64 half = now < start ? -1 : (now - start) / half_period, began = start + half * half_period;
	bool rising = now >= start && now < began + SHIFTER_RISE_NS;
	unsigned int bits = levels(stick, half) & (rising ? levels(stick, half - 1) : ~0);
	int i;

	for (i = 0; i < count; i++)
		*(bits & BIT(i) ? high : low) |= BIT_ULL(lines[i]);
	return began + (rising ? SHIFTER_RISE_NS : half_period);
}

enum kind { NONE, GAMEPAD, THREE_D_PRO, PRECISION_PRO, FFB_PRO };
static const char *const kinds[] = { "none", "gamepad", "3d-pro", "precision-pro", "ffb-pro" };
/* Only the last two are known. Of the others, the kernel asks just that they differ from those. */
static const int id_clocks[] = { [GAMEPAD] = 42, [PRECISION_PRO] = 40, [THREE_D_PRO] = 160, [FFB_PRO] = 14 };
static const s64 wake_gaps[] = { 140000, 865000, 440000 };

/* Its data changes as its clock falls. A trigger during a packet adds an ID packet. */
static struct winder {
	int kind;
	unsigned int width, trigger, lines[4], gaps_seen, clocks, all_clocks;
	s64 fell, start, half_period;
	u64 packet;
} winder;
static struct { u64 x, y, twist, throttle, hat, down; } pose;

static void winder_reset(void)
{
	winder = (struct winder){};
	memset(&pose, 0, sizeof(pose));
}

static int winder_command(const char *text, s64 now)
{
	struct winder new = { .half_period = 5000 };
	char name[16];

	if (sscanf(text, "pose %llu %llu %llu %llu %llu %llu", &pose.x, &pose.y, &pose.twist, &pose.throttle, &pose.hat,
		   &pose.down) == 6)
		return 0;
	if (sscanf(text, "sidewinder %15s %u %u %u %u %u %u", name, &new.width, &new.trigger, &new.lines[0],
		   &new.lines[1], &new.lines[2], &new.lines[3]) != 7)
		return NOT_MINE;
	new.kind = match_string(kinds, ARRAY_SIZE(kinds), name);
	if (new.kind < 0 || (new.width != 1 && new.width != 3))
		return -EINVAL;
	new.gaps_seen = new.kind == THREE_D_PRO ? 0 : ARRAY_SIZE(wake_gaps);
	winder = new;
	return 0;
}

static u64 winder_inputs(void)
{
	return winder.kind ? BIT_ULL(winder.trigger) : 0;
}

static u64 three_d_pro_packet(u64 up)
{
	u8 bytes[8] = {
		0x80 | pose.hat >> 3 << 6 | pose.x >> 7 << 3 | pose.y >> 7, up & 0x7f, pose.x & 0x7f, pose.y & 0x7f,
		(up >> 7 & 1) << 6 | 0x20 | pose.twist >> 7 << 3 | pose.throttle >> 7, pose.twist & 0x7f,
		pose.throttle & 0x7f, (pose.hat & 7) << 4,
	};
	u64 packet = 0, sum = 0;
	int i;

	for (i = 0; i < 8; i++) {
		packet |= (u64)bytes[i] << 8 * i;
		sum += (bytes[i] & 15) + (bytes[i] >> 4);
	}
	return packet | (-sum & 15) << 56;
}

static void begin_packet(s64 now)
{
	u64 up = ~pose.down;

	winder.start = now + (winder.kind == GAMEPAD ? 50000 : 100000);
	if (winder.kind == GAMEPAD) {
		winder.packet = (up & 0x3fff) | hweight64(up & 0x3fff) % 2 << 14;
		winder.clocks = 15 / winder.width;
	} else if (winder.kind == THREE_D_PRO) {
		winder.packet = three_d_pro_packet(up);
		winder.clocks = winder.width == 3 ? 66 : 64;
	} else {
		winder.packet = (up & 0x1ff) | pose.x << 9 | pose.y << 19 | pose.throttle << 29 | pose.twist << 36 | pose.hat << 42;
		winder.packet |= (u64)!(hweight64(winder.packet) % 2) << 47;
		winder.clocks = 48 / winder.width;
		winder.half_period = 7500;
	}
	winder.all_clocks = winder.clocks;
}

static void winder_see(u64 level, u64 changed, s64 now)
{
	if (!(level & BIT_ULL(winder.trigger)))
		winder.fell = now;
	else if (winder.gaps_seen < ARRAY_SIZE(wake_gaps))
		winder.gaps_seen = abs(now - winder.fell - wake_gaps[winder.gaps_seen]) < 30000 ? winder.gaps_seen + 1 : 0;
	else if (now >= winder.start + 2 * winder.all_clocks * winder.half_period)
		begin_packet(now);
	else
		winder.all_clocks = winder.clocks + id_clocks[winder.kind];
}

static unsigned int winder_levels(const void *unused, s64 half)
{
	s64 clock = half / 2;
	unsigned int data;

	if (half < 0 || clock >= winder.all_clocks)
		return ~0;
	if (clock >= winder.clocks)
		data = clock % 2 ? 5 : 2;
	else
		data = winder.packet >> (winder.width == 3 ? clock % 22 * 3 : clock);
	return (data | (winder.width == 3 ? 0 : 6)) << 1 | half % 2;
}

static s64 winder_drive(u64 level, u64 *low, u64 *high, s64 now)
{
	s64 next;

	if (!winder.kind)
		return NEVER;
	next = send(winder.lines, 4, winder_levels, NULL, winder.start, winder.half_period, low, high, now);
	return now < winder.start + 2 * (winder.all_clocks + 1) * winder.half_period ? next : NEVER;
}

const struct logic sidewinder = { winder_reset, winder_command, winder_inputs, winder_see, winder_drive };

/* Gravis GamePad Pros, which never stop sending. Their data changes as their clock rises. */
static struct grip { unsigned int period, lines[2], down; } grips[GRIP_PADS];

static void grip_reset(void)
{
	memset(grips, 0, sizeof(grips));
}

static int grip_command(const char *text, s64 now)
{
	struct grip new = {};
	unsigned int id;

	if (sscanf(text, "grab %u %u", &id, &new.down) == 2 && id < GRIP_PADS)
		grips[id].down = new.down;
	else if (sscanf(text, "grip %u %u %u %u", &id, &new.period, &new.lines[0], &new.lines[1]) == 4 && id < GRIP_PADS)
		grips[id] = new;
	else
		return NOT_MINE;
	return 0;
}

static u64 grip_inputs(void)
{
	return 0;
}

static unsigned int grip_levels(const void *stick, s64 half)
{
	/* Each letter is a bit of `down`, from a. */
	char source = "0111110abcd0efgh0ijkl0mn"[half / 2 % 24];
	bool data = source >= 'a' ? ((const struct grip *)stick)->down & BIT(source - 'a') : source == '1';

	return data << 1 | !(half % 2);
}

static s64 grip_drive(u64 level, u64 *low, u64 *high, s64 now)
{
	struct grip *pad;
	s64 next = NEVER;

	for (pad = grips; pad < grips + GRIP_PADS; pad++)
		if (pad->period)
			next = min(next, send(pad->lines, 2, grip_levels, pad, 0, pad->period / 2, low, high, now));
	return next;
}

const struct logic grip_pads = { grip_reset, grip_command, grip_inputs, NULL, grip_drive };
