// SPDX-License-Identifier: GPL-2.0 OR MIT
/* The commands that wire the board, now or at their time. */
#include <linux/irq.h>
#include <linux/slab.h>

#include "board.h"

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

int make_model_states(void)
{
	int i, count = 0;

	each_model(i)
		count++;
	model_states = kcalloc(count, sizeof(*model_states), GFP_KERNEL);
	for (i = 0; i < count; i++)
		if (!model_states || !(model_states[i] = kzalloc(all_models[i]->state_size, GFP_KERNEL)))
			return -ENOMEM;
	return 0;
}

void reset_board(void)
{
	int i;

	memset(&board, 0, sizeof(board));
	each_model(i)
		memset(model_states[i], 0, all_models[i]->state_size);
	board.next_flip = board.next_stall = board.next_interrupt = board.next_chatter = NEVER;
	board.pull_up = BIT_ULL(2) | BIT_ULL(3);
	board.settle = 10000;
	board.i2c_bit = 10000;
	board.threshold = 1600000;
	prandom_seed_state(&dice, 1);
	slow_clock_set(0);
}

static enum model_answer model_command(const char *text)
{
	enum model_answer answer = MODEL_NOT_MINE;
	int i;

	board.listened = 0;
	each_model(i) {
		if (answer == MODEL_NOT_MINE)
			answer = all_models[i]->command(model_states[i], text);
		board.listened |= all_models[i]->inputs(model_states[i]);
	}
	return answer;
}

/* Carries out one wiring command, with the lock held. */
int wire(const char *text, s64 now)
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
	} else if (sscanf(text, "interrupts %lld %lld", &x, &y) == 2 && x >= 0 && y >= 0) {
		board.interrupt_every = x;
		board.interrupt_length = y;
		board.next_interrupt = x ? now + x : NEVER;
	} else if (sscanf(text, "chatter %u %lld", &id, &x) == 2 && id < SWITCHES && x >= 0) {
		board.chattering = BIT_ULL(id);
		board.closed &= ~board.chattering;
		board.chatter_every = x;
		board.next_chatter = x ? now + x : NEVER;
	} else if (sscanf(text, "lose %u", &id) == 1 && id < LINES) {
		board.losing |= BIT_ULL(id);
	} else if (sscanf(text, "settle %lld", &x) == 1) {
		board.settle = x;
	} else if (sscanf(text, "i2c %lld", &x) == 1) {
		board.i2c_bit = x;
	} else if (sscanf(text, "access %lld", &x) == 1) {
		board.access = x;
	} else if (sscanf(text, "approach %lld", &x) == 1) {
		board.approach = x;
	} else if (sscanf(text, "direction %lld", &x) == 1) {
		board.direction = x;
	} else if (sscanf(text, "register %lld", &x) == 1) {
		board.register_read = x;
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
	} else if (model_command(text) != MODEL_DONE) {
		return -EINVAL;
	}
	resolve(now, touched);
	return 0;
}

enum hrtimer_restart on_timer(struct hrtimer *unused)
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
	if (now >= board.next_interrupt)
		stall += board.interrupt_length;
	while (now >= board.next_interrupt)
		board.next_interrupt += board.interrupt_every;
	due = now >= board.irq_at ? irq_due : 0;
	irq_due &= ~due;
	arm_timer(now);
	raw_spin_unlock_irqrestore(&board_lock, flags);
	while (rig_now() < now + stall)
		;
	each_bit(i, rest, due)
		generic_handle_domain_irq(chip.irq.domain, i);
	return HRTIMER_NORESTART;
}
