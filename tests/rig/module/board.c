// SPDX-License-Identifier: GPL-2.0 OR MIT
/* The breadboard's electrical model: switches, diodes, pull resistors, RC networks and one-shots. */
#include <linux/bug.h>
#include <linux/fixp-arith.h>

#include "board.h"

struct board board;
struct order queue[QUEUE];
DEFINE_RAW_SPINLOCK(board_lock);
struct hrtimer timer;
struct rnd_state dice;
u64 claimed, output, value, bias_up, bias_down, irq_on, irq_rise, irq_fall, irq_due;
void **model_states;

s64 pot_time_constant(unsigned int line)
{
	return board.rc[line].ohms * board.rc[line].pf / 1000;
}

void spin(s64 from, s64 length)
{
	while (length && rig_now() < from + length)
		;
}

s64 roll(s64 below)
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
	int i;

	if (changed & board.listened) {
		board.logic_stirred = true;
		each_model(i)
			if (changed & all_models[i]->inputs(model_states[i]))
				all_models[i]->see(model_states[i], level, changed, now);
	}
	if (!irq_due)
		board.irq_at = board.late && changed ? rig_now() + board.late : 0;
	irq_due |= irq_on & changed & ~board.losing & ((level & irq_rise) | (~level & irq_fall));
	board.losing &= ~changed;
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

static void drive_logic(u64 *low, u64 *high, s64 now)
{
	struct model_outputs outputs = {};
	int i;

	board.logic_changes = NEVER;
	each_model(i)
		board.logic_changes = sooner(board.logic_changes, all_models[i]->drive(model_states[i], board.level, &outputs, now));
	*low = outputs.low;
	*high = outputs.high;
}

static void resolve_once(s64 now, u64 touched)
{
	u64 logic_low = 0, logic_high = 0;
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
	drive_logic(&logic_low, &logic_high, now);
	board.logic_lines = logic_low | logic_high;
	low |= pulse_low | logic_low;
	high |= pulse_high | logic_high;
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
void resolve(s64 now, u64 touched)
{
	resolve_once(now, touched);
	while (board.logic_stirred)
		resolve_once(now, 0);
}

/*
 * The model's own arithmetic counts as guest time. So where a stick's clock moves lines that meet nothing else, the
 * rest of the board is not worked out again in the middle of a read.
 */
static void follow_logic(s64 now)
{
	u64 low = 0, high = 0, others = output | board.peer_low | board.listened | board.has_rc, rest;
	int i;

	each_bit(i, rest, board.closed)
		others |= BIT_ULL(board.contact[i].a) | BIT_ULL(board.contact[i].b);
	drive_logic(&low, &high, now);
	if ((low | high) != board.logic_lines || low & high || board.logic_lines & others || board.dip || board.has_oneshot)
		resolve(now, 0);
	else
		set_level((board.level | high) & ~low, now);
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
		follow_logic(now);
}

/* The timer runs only where something observes the board: polling never causes an interrupt. */
void arm_timer(s64 now)
{
	s64 next = min3(board.next_stall, board.next_interrupt, board.next_chatter);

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

s64 begin(unsigned long *flags)
{
	s64 now;

	raw_spin_lock_irqsave(&board_lock, *flags);
	now = rig_now();
	catch_up(now);
	return now;
}

void finish(s64 now, u64 touched, unsigned long flags)
{
	resolve(now, touched);
	arm_timer(now);
	raw_spin_unlock_irqrestore(&board_lock, flags);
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

	raw_spin_unlock_irqrestore(&board_lock, flags);
	spin(now, PEER_ACCESS_NS);
	return level;
}
