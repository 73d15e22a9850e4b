// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * A GPIO chip with a breadboard behind it: switches, diodes, pull resistors,
 * RC networks, one-shots and things with logic, wired by writing lines of text
 * to /proc/gpio-rig. ../README.md lists the commands and what the model leaves out.
 */
#include <linux/delay.h>
#include <linux/fixp-arith.h>
#include <linux/hrtimer.h>
#include <linux/irq.h>
#include <linux/module.h>
#include <linux/pinctrl/pinconf-generic.h>
#include <linux/prandom.h>
#include <linux/proc_fs.h>
#include <linux/seq_file.h>

#include "rig.h"

#define NET_GND 62
#define NET_3V3 63
#define SWITCHES 64
#define ONESHOTS 8
#define QUEUE 16384
#define VCC_UV 3300000LL
#define BIAS_OHMS 50000
#define DRIVE_OHMS 510 /* the pad's driver plus the 470 ohm series resistor */
#define LN2_Q24 11629080LL
#define PEER_ACCESS_NS 1000
#define COOLING_NS 400000

struct contact { u8 a, b; bool diode; };
struct oneshot { u8 trigger, out; bool high, armed; s64 width, ends; };
/* The capacitor moves from v0 at t0 toward vend with time constant tau. */
struct rc { s64 ohms, pf, v0, vend, t0, tau; };
/* A dirty track lifts the wiper now and then while it moves. Hum stretches and shrinks the charge. */
struct wear { s64 lift_every, lift_ohms, moved_at, next_lift, lands_at, extra_ohms, hum_millihertz, hum_permille; };
struct order { s64 at; char text[40]; };

static DEFINE_RAW_SPINLOCK(lock);
static DEFINE_MUTEX(control);
static struct platform_device *parent;
struct gpio_chip chip;
static struct hrtimer timer;
static struct rnd_state dice;
static bool plugged;

/* The chip's side, one bit a line. */
static u64 output, value, bias_up, bias_down, irq_on, irq_rise, irq_fall, irq_due;

static struct {
	struct contact contact[SWITCHES];
	struct oneshot oneshot[ONESHOTS];
	struct rc rc[LINES];
	struct wear wear[LINES];
	u64 closed, has_rc, has_oneshot, pull_up, pull_down;
	u64 level, moving, floating, shorted;
	s64 flips_at[LINES], next_flip;
	s64 settle, access, threshold, noise, stall_every, stall_length, next_stall;
	s64 chatter_every, next_chatter;
	u64 chattering;
	/* A fall of a line dips those in its mask, for `dip`. */
	u64 coupled[LINES], was_low;
	s64 dip, late, irq_at, cold, last_access[3];
	/* `listened` has the logic's inputs. Its own clocks raise no interrupt: it is brought up to date when looked at. */
	u64 listened, peer_low;
	s64 logic_changes, own_settle[LINES];
	bool logic_stirred;
	u64 shorts, floating_reads, reads, charges, ever_driven;
	unsigned int head, tail;
} board;
static struct order queue[QUEUE];

static const struct logic *const logics[] = { &multiplexer_pad, &shift_register_pads, NULL };

#define each_logic(logic) for (logic = logics; *logic; logic++)
#define each_bit(i, rest, mask) \
	for (rest = (mask); rest && (i = __ffs64(rest), true); rest &= rest - 1)

s64 pot_time_constant(unsigned int line)
{
	return board.rc[line].ohms * board.rc[line].pf / 1000;
}

static void spin(s64 from, s64 length)
{
	while (length && rig_now() < from + length)
		;
}

static s64 roll(s64 below)
{
	return mul_u64_u32_shr(below, prandom_u32_state(&dice), 32);
}

/* e^-x; x and the result have 24 fraction bits. */
static s64 exp_neg(s64 x)
{
	s64 halvings = x / LN2_Q24, term = 1 << 24, sum = term;
	int n;

	if (halvings > 24)
		return 0;
	x -= halvings * LN2_Q24;
	for (n = 1; n < 9; n++) {
		term = -(term * x >> 24) / n;
		sum += term;
	}
	return sum >> halvings;
}

/* ln(a / b) for a >= b > 0, with 24 fraction bits. */
static s64 ln_ratio(s64 a, s64 b)
{
	s64 sum = 0, z, z2;
	int n;

	for (; a >= 2 * b; b *= 2)
		sum += LN2_Q24;
	z = ((a - b) << 24) / (a + b);
	z2 = z * z >> 24;
	for (n = 1; n < 14; n += 2, z = z * z2 >> 24)
		sum += 2 * z / n;
	return sum;
}

/* The pot's resistance as a charge that starts now meets it. */
static s64 worn_ohms(int line, s64 now)
{
	struct wear *wear = &board.wear[line];
	s64 ohms = board.rc[line].ohms;

	if (!ohms)
		return 0;
	if (wear->lift_every && now >= wear->next_lift && now - wear->moved_at < 20 * NSEC_PER_MSEC) {
		wear->lands_at = now + 2 * NSEC_PER_MSEC + roll(12 * NSEC_PER_MSEC);
		wear->next_lift = wear->lands_at + roll(2 * wear->lift_every);
		wear->extra_ohms = wear->lift_ohms / 10 + roll(wear->lift_ohms * 9 / 10);
	}
	if (now < wear->lands_at)
		ohms += wear->extra_ohms;
	if (wear->hum_permille) {
		s64 nanocycles = now / NSEC_PER_USEC * wear->hum_millihertz % NSEC_PER_SEC;

		ohms += ohms * wear->hum_permille * (fixp_sin32_rad(nanocycles / 10000, 100000) >> 16) / 1000 >> 15;
	}
	return ohms;
}

/* Restarts a capacitor's curve from now; returns when it reaches the threshold. */
static s64 rc_restart(int line, s64 now)
{
	struct rc *rc = &board.rc[line];
	s64 ohms = worn_ohms(line, now), up = ohms ? 1000000000000LL / ohms : 0, down = 1000; /* picosiemens */
	s64 elapsed = min(now - rc->t0, 32 * rc->tau), threshold = board.threshold;
	u64 bit = BIT_ULL(line);

	if (rc->tau)
		rc->v0 = rc->vend + ((rc->v0 - rc->vend) *
			exp_neg(mul_u64_u64_div_u64(elapsed, 1 << 24, rc->tau)) >> 24);
	if (output & bit)
		*(value & bit ? &up : &down) += 1000000000000LL / DRIVE_OHMS;
	if ((bias_up | bias_down) & bit)
		*(bias_up & bit ? &up : &down) += 1000000000000LL / BIAS_OHMS;
	if (board.pull_up & bit)
		up += 1000000000000LL / 1800;
	rc->t0 = now;
	rc->vend = VCC_UV * up / (up + down);
	rc->tau = max(1LL, rc->pf * 1000000000LL / (up + down));
	if (board.noise)
		threshold += roll(board.noise) + roll(board.noise) - board.noise;
	if (rc->v0 >= threshold)
		return now;
	if (rc->vend <= threshold)
		return NEVER;
	return now + mul_u64_u64_shr(rc->tau, ln_ratio(rc->vend - rc->v0, rc->vend - threshold), 24);
}

static void set_level(u64 level, s64 now)
{
	u64 changed = level ^ board.level;
	const struct logic *const *logic;

	if (changed & board.listened) {
		board.logic_stirred = true;
		each_logic(logic)
			if (changed & (*logic)->inputs())
				(*logic)->see(level, changed, now);
	}
	if (!irq_due)
		board.irq_at = board.late && changed ? rig_now() + board.late : 0;
	irq_due |= irq_on & changed & ((level & irq_rise) | (~level & irq_fall));
	board.level = level;
}

/* Lets every line whose time has come change its level. */
static void advance(s64 now)
{
	u64 rest;
	int i;

	if (now < board.next_flip)
		return;
	board.next_flip = NEVER;
	each_bit(i, rest, board.moving) {
		if (board.flips_at[i] > now) {
			board.next_flip = min(board.next_flip, board.flips_at[i]);
			continue;
		}
		board.moving &= ~BIT_ULL(i);
		set_level(board.level ^ BIT_ULL(i), board.flips_at[i]);
	}
}

static void flip_at(int line, s64 when)
{
	board.moving |= BIT_ULL(line);
	board.flips_at[line] = when;
	board.next_flip = min(board.next_flip, when);
}

/* What a cable's capacitance does to lines that only a pull holds high. */
static void dip(u64 lines, s64 now)
{
	u64 rest;
	int i;

	each_bit(i, rest, lines & board.level)
		flip_at(i, now + board.dip);
	set_level(board.level & ~lines, now);
}

/* Spreads driven levels through the closed contacts. */
static void spread(u64 *low, u64 *high)
{
	u64 before, rest, rails = BIT_ULL(NET_GND) | BIT_ULL(NET_3V3);
	int i;

	do {
		before = *low + *high;
		each_bit(i, rest, board.closed) {
			u64 a = BIT_ULL(board.contact[i].a), b = BIT_ULL(board.contact[i].b);
			bool both_ways = !board.contact[i].diode;

			*low |= ((*low & b ? a : 0) | (both_ways && *low & a ? b : 0)) & ~rails;
			*high |= ((*high & a ? b : 0) | (both_ways && *high & b ? a : 0)) & ~rails;
		}
	} while (before != *low + *high);
}

static void resolve_once(s64 now, u64 touched)
{
	const struct logic *const *logic;
	u64 low = BIT_ULL(NET_GND) | (output & ~value) | board.peer_low, high = BIT_ULL(NET_3V3) | (output & value);
	u64 pulled = board.pull_up | board.pull_down, plain = (BIT_ULL(LINES) - 1) & ~board.has_rc;
	u64 rest, driven, weak, pulse_low = 0, pulse_high = 0;
	int i;

	advance(now);
	spread(&low, &high);
	each_bit(i, rest, board.has_oneshot) {
		struct oneshot *shot = &board.oneshot[i];
		bool asserted = low & BIT_ULL(shot->trigger), running;

		if (asserted && shot->armed && now >= shot->ends)
			shot->ends = shot->width ? now + shot->width : NEVER;
		shot->armed = !asserted;
		running = now < shot->ends;
		if (shot->high && running)
			pulse_high |= BIT_ULL(shot->out);
		else if (shot->high || running)
			pulse_low |= BIT_ULL(shot->out);
	}
	board.logic_stirred = false;
	board.logic_changes = NEVER;
	each_logic(logic)
		board.logic_changes = min(board.logic_changes, (*logic)->drive(board.level, &pulse_low, &pulse_high, now));
	low |= pulse_low;
	high |= pulse_high;
	if (board.has_oneshot)
		spread(&low, &high);
	board.shorts += !!(low & high & ~board.shorted);
	board.shorted = low & high;
	board.ever_driven |= output;

	driven = (low | high) & plain;
	weak = board.pull_up | (bias_up & ~pulled);
	board.floating = plain & ~(driven | pulled | bias_up | bias_down);
	set_level((board.level & ~driven) | (driven & ~low), now);
	board.moving &= ~plain | (~driven & (weak ^ board.level));
	each_bit(i, rest, plain & ~driven & ~board.floating & ~board.moving & (weak ^ board.level))
		flip_at(i, now + (board.own_settle[i] ?: board.settle));

	each_bit(i, rest, board.dip ? low & ~board.was_low & (BIT_ULL(LINES) - 1) : 0)
		dip(board.coupled[i] & plain & ~driven & weak, now);
	board.was_low = low;

	each_bit(i, rest, board.has_rc & touched) {
		s64 crossing = rc_restart(i, now);
		u64 bit = BIT_ULL(i);

		board.moving &= ~bit;
		if (output & bit) {
			set_level((board.level & ~bit) | (value & bit), now);
			continue;
		}
		set_level((board.level & ~bit) | (crossing == now ? bit : 0), now);
		if (crossing != now && crossing != NEVER)
			flip_at(i, crossing);
	}
}

/* Works the whole board out again after any change to the chip or the wiring. */
static void resolve(s64 now, u64 touched)
{
	resolve_once(now, touched);
	while (board.logic_stirred)
		resolve_once(now, 0);
}

static s64 next_pulse_end(s64 after)
{
	s64 next = NEVER;
	u64 rest;
	int i;

	each_bit(i, rest, board.has_oneshot)
		if (board.oneshot[i].ends > after)
			next = min(next, board.oneshot[i].ends);
	return next;
}

/* Brings the board up to now, ending each pulse at its own exact time. */
static s64 caught_up;
static void catch_up(s64 now)
{
	s64 end;

	while ((end = min(next_pulse_end(caught_up), board.moving & board.listened ? board.next_flip : NEVER)) <= now) {
		caught_up = end;
		resolve(end, 0);
	}
	caught_up = now;
	advance(now);
	if (now >= board.logic_changes)
		resolve(now, 0);
}

/* The timer runs only where something observes the board: polling never causes an interrupt. */
static void arm_timer(s64 now)
{
	s64 next = min(board.next_stall, board.next_chatter);

	if (irq_due)
		next = min(next, max(now, board.irq_at));
	if (board.moving & irq_on)
		next = min(next, board.next_flip);
	if (irq_on)
		next = min(next, next_pulse_end(now));
	if (board.head != board.tail)
		next = min(next, queue[board.head % QUEUE].at);
	if (next != NEVER && (!hrtimer_is_queued(&timer) || next < hrtimer_get_expires(&timer)))
		hrtimer_start(&timer, next, HRTIMER_MODE_ABS_HARD);
}

static s64 begin(unsigned long *flags)
{
	s64 now;

	raw_spin_lock_irqsave(&lock, *flags);
	now = rig_now();
	catch_up(now);
	return now;
}

static void finish(s64 now, u64 touched, unsigned long flags)
{
	resolve(now, touched);
	arm_timer(now);
	raw_spin_unlock_irqrestore(&lock, flags);
}

void peer_hold_low(u64 lines)
{
	unsigned long flags;
	s64 now = begin(&flags);

	board.peer_low = lines;
	finish(now, 0, flags);
	spin(now, PEER_ACCESS_NS);
}

u64 peer_read(void)
{
	unsigned long flags;
	s64 now = begin(&flags);
	u64 level = board.level;

	raw_spin_unlock_irqrestore(&lock, flags);
	spin(now, PEER_ACCESS_NS);
	return level;
}

/* ---- Commands ---- */

static int parse_net(const char *name)
{
	unsigned int n;

	if (!strcmp(name, "gnd"))
		return NET_GND;
	if (!strcmp(name, "3v3"))
		return NET_3V3;
	if (name[0] == 'n')
		return !kstrtouint(name + 1, 10, &n) && n < 32 ? LINES + n : -1;
	return !kstrtouint(name, 10, &n) && n < LINES ? n : -1;
}

static void reset_board(void)
{
	const struct logic *const *logic;

	memset(&board, 0, sizeof(board));
	each_logic(logic)
		(*logic)->reset();
	board.next_flip = board.next_stall = board.next_chatter = NEVER;
	board.pull_up = BIT_ULL(2) | BIT_ULL(3);
	board.settle = 10000;
	board.threshold = 1600000;
	prandom_seed_state(&dice, 1);
	slow_clock_set(0);
}

static int logic_command(const char *text, s64 now)
{
	const struct logic *const *logic;
	int error = NOT_MINE;

	board.listened = 0;
	each_logic(logic) {
		if (error == NOT_MINE)
			error = (*logic)->command(text, now);
		board.listened |= (*logic)->inputs();
	}
	return error;
}

/* Carries out one wiring command, with the lock held. */
static int wire(const char *text, s64 now)
{
	char a[8], b[8], word[8] = "";
	unsigned int id;
	u64 touched = 0;
	s64 x = 0, y;

	if (sscanf(text, "close %u", &id) == 1 && id < SWITCHES) {
		board.closed |= BIT_ULL(id);
	} else if (sscanf(text, "open %u", &id) == 1 && id < SWITCHES) {
		board.closed &= ~BIT_ULL(id);
	} else if (sscanf(text, "pot %u %lld %lld", &id, &x, &y) == 3 && id < LINES && x >= 0 && y > 0) {
		touched = BIT_ULL(id);
		board.has_rc |= touched;
		board.rc[id].ohms = x;
		board.rc[id].pf = y;
		board.wear[id].moved_at = now;
	} else if (sscanf(text, "dirt %u %lld %lld", &id, &x, &y) == 3 && id < LINES && x >= 0 && y >= 0) {
		board.wear[id].lift_every = x;
		board.wear[id].lift_ohms = y;
	} else if (sscanf(text, "hum %u %lld %lld", &id, &x, &y) == 3 && id < LINES && x >= 0 && y >= 0) {
		board.wear[id].hum_millihertz = x;
		board.wear[id].hum_permille = y;
	} else if (sscanf(text, "switch %u %7s %7s %7s", &id, a, b, word) >= 3 && id < SWITCHES &&
		   parse_net(a) >= 0 && parse_net(b) >= 0) {
		board.contact[id] = (struct contact){ parse_net(a), parse_net(b), !strcmp(word, "diode") };
	} else if (sscanf(text, "oneshot %u %7s %7s %7s", &id, a, b, word) >= 3 && id < ONESHOTS &&
		   parse_net(a) >= 0 && parse_net(b) >= 0) {
		board.oneshot[id] = (struct oneshot){ parse_net(a), parse_net(b), !strcmp(word, "high"), true };
		board.has_oneshot |= BIT_ULL(id);
	} else if (sscanf(text, "width %u %lld", &id, &x) == 2 && id < ONESHOTS) {
		board.oneshot[id].width = x;
		if (x && board.oneshot[id].ends == NEVER)
			board.oneshot[id].ends = now;
	} else if (sscanf(text, "pull %u %7s %lld", &id, word, &x) >= 2 && id < LINES) {
		board.own_settle[id] = x;
		touched = BIT_ULL(id);
		board.pull_up = (board.pull_up & ~touched) | (!strcmp(word, "up") ? touched : 0);
		board.pull_down = (board.pull_down & ~touched) | (!strcmp(word, "down") ? touched : 0);
	} else if (sscanf(text, "stall %lld %lld", &x, &y) == 2 && x >= 0 && y >= 0) {
		board.stall_every = x;
		board.stall_length = y;
		board.next_stall = x ? now + x : NEVER;
	} else if (sscanf(text, "chatter %u %lld", &id, &x) == 2 && id < SWITCHES && x >= 0) {
		board.chattering = BIT_ULL(id);
		board.closed &= ~board.chattering;
		board.chatter_every = x;
		board.next_chatter = x ? now + x : NEVER;
	} else if (sscanf(text, "settle %lld", &x) == 1) {
		board.settle = x;
	} else if (sscanf(text, "access %lld", &x) == 1) {
		board.access = x;
	} else if (sscanf(text, "cold %lld", &x) == 1) {
		board.cold = x;
	} else if (sscanf(text, "clock %lld", &x) == 1) {
		slow_clock_set(x);
	} else if (sscanf(text, "late %lld", &x) == 1) {
		board.late = x;
	} else if (sscanf(text, "crosstalk %u %lld %lld", &id, &x, &y) == 3 && id < LINES && x >= 0 && x < LINES) {
		board.coupled[id] |= BIT_ULL(x);
		board.dip = y;
	} else if (sscanf(text, "threshold %lld", &x) == 1) {
		board.threshold = x * 1000;
	} else if (sscanf(text, "noise %lld", &x) == 1) {
		board.noise = x * 1000;
	} else if (!strcmp(text, "reset")) {
		reset_board();
	} else if (logic_command(text, now)) {
		return -EINVAL;
	}
	resolve(now, touched);
	return 0;
}

static enum hrtimer_restart on_timer(struct hrtimer *unused)
{
	unsigned long flags;
	s64 now = begin(&flags), stall = 0;
	u64 due, rest;
	int i;

	for (; board.head != board.tail && queue[board.head % QUEUE].at <= now; board.head++)
		if (wire(queue[board.head % QUEUE].text, now))
			pr_err("gpio-rig: bad command: %s\n", queue[board.head % QUEUE].text);
	if (now >= board.next_chatter) {
		board.closed ^= board.chattering;
		board.next_chatter = max(board.next_chatter + board.chatter_every, now);
		resolve(now, 0);
	}
	if (now >= board.next_stall) {
		stall = board.stall_length / 2 + roll(board.stall_length);
		board.next_stall = now + stall + roll(2 * board.stall_every);
	}
	due = now >= board.irq_at ? irq_due : 0;
	irq_due &= ~due;
	arm_timer(now);
	raw_spin_unlock_irqrestore(&lock, flags);
	while (rig_now() < now + stall)
		;
	each_bit(i, rest, due)
		generic_handle_domain_irq(chip.irq.domain, i);
	return HRTIMER_NORESTART;
}

/* ---- The GPIO chip ---- */

enum access { ACCESS_READ, ACCESS_DRIVE, ACCESS_RELEASE };

/*
 * Each kind of access has its own code, which leaves the caches while it is not used. Half of what that costs
 * comes before the pin is reached. Returns what is to come after.
 */
static s64 warm_up(enum access kind)
{
	s64 now, half;

	if (!board.cold)
		return board.access;
	now = rig_now();
	half = board.cold * min_t(s64, now - board.last_access[kind], COOLING_NS) / COOLING_NS / 2;
	board.last_access[kind] = now + 2 * half + board.access;
	spin(now, half);
	return board.access + half;
}

/* As on a Pi, there is no get_multiple: each line is a register read of its own. */
static int chip_get(struct gpio_chip *gc, unsigned int line)
{
	unsigned long flags;
	s64 cost = warm_up(ACCESS_READ), now = begin(&flags);
	bool level;

	level = board.level & BIT_ULL(line);

	board.reads++;
	if (board.floating & BIT_ULL(line)) {
		board.floating_reads++;
		level = roll(2);
	}
	raw_spin_unlock_irqrestore(&lock, flags);
	spin(now, cost);
	return level;
}

static void put_bit(u64 *mask, unsigned int line, bool on)
{
	*mask = (*mask & ~BIT_ULL(line)) | (u64)on << line;
}

static void chip_set(struct gpio_chip *gc, unsigned int line, int level)
{
	unsigned long flags;
	s64 now = begin(&flags);

	put_bit(&value, line, level);
	finish(now, BIT_ULL(line), flags);
}

static int chip_output(struct gpio_chip *gc, unsigned int line, int level)
{
	unsigned long flags;
	s64 cost = warm_up(ACCESS_DRIVE), now = begin(&flags);

	put_bit(&value, line, level);
	put_bit(&output, line, true);
	put_bit(&muxed, line, false);
	finish(now, BIT_ULL(line), flags);
	spin(now, cost);
	return 0;
}

static int chip_input(struct gpio_chip *gc, unsigned int line)
{
	unsigned long flags;
	s64 cost = warm_up(ACCESS_RELEASE), now = begin(&flags);

	board.charges += !!(output & board.has_rc & BIT_ULL(line));
	put_bit(&output, line, false);
	put_bit(&muxed, line, false);
	finish(now, BIT_ULL(line), flags);
	spin(now, cost);
	return 0;
}

static int chip_direction(struct gpio_chip *gc, unsigned int line)
{
	return output & BIT_ULL(line) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

/* As on a Pi: bias is the only setting, so the kernel emulates open drain and debounce. */
static int chip_config(struct gpio_chip *gc, unsigned int line, unsigned long config)
{
	enum pin_config_param param = pinconf_to_config_param(config);
	unsigned long flags;
	s64 now;

	if (param != PIN_CONFIG_BIAS_PULL_UP && param != PIN_CONFIG_BIAS_PULL_DOWN &&
	    param != PIN_CONFIG_BIAS_DISABLE)
		return -ENOTSUPP;
	now = begin(&flags);
	put_bit(&bias_up, line, param == PIN_CONFIG_BIAS_PULL_UP);
	put_bit(&bias_down, line, param == PIN_CONFIG_BIAS_PULL_DOWN);
	finish(now, BIT_ULL(line), flags);
	return 0;
}

static void irq_switch(struct irq_data *data, bool on)
{
	unsigned long flags;
	s64 now = begin(&flags);

	put_bit(&irq_on, data->hwirq, on);
	irq_due &= irq_on;
	arm_timer(now);
	raw_spin_unlock_irqrestore(&lock, flags);
}

static void rig_irq_mask(struct irq_data *data)
{
	irq_switch(data, false);
}

static void rig_irq_unmask(struct irq_data *data)
{
	irq_switch(data, true);
}

static int rig_irq_type(struct irq_data *data, unsigned int type)
{
	put_bit(&irq_rise, data->hwirq, type & IRQ_TYPE_EDGE_RISING);
	put_bit(&irq_fall, data->hwirq, type & IRQ_TYPE_EDGE_FALLING);
	return 0;
}

static const struct irq_chip rig_irq_chip = {
	.name = "gpio-rig",
	.irq_mask = rig_irq_mask,
	.irq_unmask = rig_irq_unmask,
	.irq_set_type = rig_irq_type,
	.flags = IRQCHIP_IMMUTABLE,
	GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

/* Takes the lowest free gpiochip number, so that the header has to be found by its label. */
static int add_decoy(void)
{
	struct gpio_chip *decoy = kzalloc(sizeof(*decoy), GFP_KERNEL);

	if (!decoy)
		return -ENOMEM;
	*decoy = (struct gpio_chip){ .label = "raspberrypi-exp-gpio", .owner = THIS_MODULE, .base = -1, .ngpio = 2 };
	return gpiochip_add_data(decoy, NULL);
}

static int add_pin_range(struct gpio_chip *gc)
{
	return gpiochip_add_pin_range(gc, dev_name(&parent->dev), 0, 0, LINES);
}

static int plug(const char *label)
{
	static char kept_label[32], text[LINES][8];
	static const char *names[LINES];
	/* Linux 6.1 keeps a removed chip's numbers while a line is open, and crashes comparing its names. */
	static int plugs;
	int i, error;

	if (plugged)
		return -EBUSY;
	strscpy(kept_label, label, sizeof(kept_label));
	for (i = 0; i < LINES; i++) {
		snprintf(text[i], sizeof(text[i]), "GPIO%d", i);
		names[i] = text[i];
	}
	/* A Pi powers on with GPIO0-8 pulled up and the rest pulled down. */
	output = irq_on = 0;
	bias_up = 0x1ff;
	bias_down = (BIT_ULL(LINES) - 1) & ~bias_up;
	chip = (struct gpio_chip){
		.label = kept_label, .parent = &parent->dev, .owner = THIS_MODULE,
		.base = 600 + plugs % 8 * LINES, .ngpio = LINES, .names = plugs ? NULL : names,
		.request = gpiochip_generic_request, .free = gpiochip_generic_free, .add_pin_ranges = add_pin_range,
		.get = chip_get, .set = chip_set,
		.direction_input = chip_input, .direction_output = chip_output,
		.get_direction = chip_direction, .set_config = chip_config,
		.irq = { .handler = handle_simple_irq, .default_type = IRQ_TYPE_NONE },
	};
	gpio_irq_chip_set_chip(&chip.irq, &rig_irq_chip);
	error = pinmux_add(&parent->dev, kept_label) ?: gpiochip_add_data(&chip, NULL);
	plugged = !error;
	plugs++;
	return error;
}

/* ---- /proc/gpio-rig ---- */

static int command(const char *text)
{
	unsigned long flags;
	char label[32];
	int error = 0, n;
	s64 at, now;

	if (sscanf(text, "plug %31s", label) == 1)
		return plug(label);
	if (!strcmp(text, "decoy"))
		return add_decoy();
	if (!strcmp(text, "unplug") && plugged) {
		irq_on = irq_due = 0;
		gpiochip_remove(&chip);
		pinmux_remove();
		plugged = false;
		return 0;
	}
	if (strncmp(text, "at ", 3)) {
		error = peer_command(text);
		if (error == NOT_MINE)
			error = parport_peer_command(text);
		if (error == NOT_MINE)
			error = pinmux_command(text);
		if (error != NOT_MINE)
			return error;
		error = 0;
	}

	now = begin(&flags);
	if (sscanf(text, "at %lld %n", &at, &n) != 1) {
		error = wire(text, now);
	} else if (board.tail - board.head == QUEUE) {
		error = -ENOSPC;
	} else if (at < now || (board.head != board.tail && at < queue[(board.tail - 1) % QUEUE].at)) {
		error = -ETIME;
	} else {
		queue[board.tail % QUEUE].at = at;
		strscpy(queue[board.tail++ % QUEUE].text, text + n, sizeof(queue[0].text));
	}
	arm_timer(now);
	raw_spin_unlock_irqrestore(&lock, flags);
	return error;
}

static ssize_t control_write(struct file *file, const char __user *from, size_t size, loff_t *offset)
{
	char *buffer = memdup_user_nul(from, size), *rest = buffer, *line;
	int error = 0;

	if (IS_ERR(buffer))
		return PTR_ERR(buffer);
	mutex_lock(&control);
	while (!error && (line = strsep(&rest, "\n")))
		error = *line ? command(line) : 0;
	slow_clock_wait();
	mutex_unlock(&control);
	kfree(buffer);
	return error ?: size;
}

static int control_show(struct seq_file *out, void *unused)
{
	seq_printf(out, "shorts %llu\nfloating_reads %llu\nreads %llu\ncharges %llu\ndriven %llu\never_driven %llu\n",
		   board.shorts, board.floating_reads, board.reads, board.charges, output, board.ever_driven);
	seq_printf(out, "muxed %llu\n", muxed);
	return 0;
}

static int control_open(struct inode *inode, struct file *file)
{
	return single_open(file, control_show, NULL);
}

static const struct proc_ops control_ops = {
	.proc_open = control_open, .proc_read = seq_read, .proc_write = control_write,
	.proc_lseek = seq_lseek, .proc_release = single_release,
};

static int __init rig_init(void)
{
	parent = platform_device_register_simple("gpio-rig", -1, NULL, 0);
	if (IS_ERR(parent))
		return PTR_ERR(parent);
	hrtimer_init(&timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);
	timer.function = on_timer;
	reset_board();
	add_decoy();
	proc_create("gpio-rig", 0600, NULL, &control_ops);
	return plug("pinctrl-bcm2711");
}
module_init(rig_init);

MODULE_DESCRIPTION("A GPIO chip with a simulated breadboard");
MODULE_LICENSE("Dual MIT/GPL");
