/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* The board's state, for the files that wire it and that show it as a GPIO chip. */
#pragma once

#include <linux/hrtimer.h>
#include <linux/prandom.h>

#include "models/model.h"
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
struct order { s64 at; char text[56]; };

struct board {
	struct contact contact[SWITCHES];
	struct oneshot oneshot[ONESHOTS];
	struct rc rc[LINES];
	struct wear wear[LINES];
	u64 closed, has_rc, has_oneshot, pull_up, pull_down;
	u64 level, moving, floating, shorted;
	s64 flips_at[LINES], next_flip;
	s64 settle, access, threshold, noise, stall_every, stall_length, next_stall;
	s64 approach, direction, register_read, interrupt_every, interrupt_length, next_interrupt;
	s64 chatter_every, next_chatter;
	u64 chattering;
	/* The lines whose next edge raises no interrupt. */
	u64 losing;
	/* A fall of a line dips those in its mask, for `dip`. */
	u64 coupled[LINES], was_low;
	s64 dip, late, irq_at, cold, last_access[3];
	/* `listened` has the logic's inputs. Its own clocks raise no interrupt: it is brought up to date when looked at. */
	u64 listened, peer_low, logic_lines;
	s64 logic_changes, own_settle[LINES];
	bool logic_stirred;
	/* The time of one bit on the I2C bus, which is 0 if the bus is stuck, and a bit for each address that was called. */
	s64 i2c_bit;
	u64 i2c_addresses;
	u64 shorts, floating_reads, reads, charges, ever_driven;
	unsigned int head, tail;
};

extern struct board board;
extern struct order queue[QUEUE];
extern raw_spinlock_t board_lock;
extern struct hrtimer timer;
extern struct rnd_state dice;
/* The state of each of all_models. */
extern void **model_states;
/* The chip's side, one bit a line. */
extern u64 claimed, output, value, bias_up, bias_down, irq_on, irq_rise, irq_fall, irq_due;

#define each_model(i) for (i = 0; all_models[i]; i++)
#define each_bit(i, rest, mask) \
	for (rest = (mask); rest && (i = __ffs64(rest), true); rest &= rest - 1)

/* board.c. begin() takes the lock and returns the time, and finish() gives it back. */
s64 begin(unsigned long *flags);
void finish(s64 now, u64 touched, unsigned long flags);
void resolve(s64 now, u64 touched);
void arm_timer(s64 now);
void spin(s64 from, s64 length);
s64 roll(s64 below);

/* wiring.c */
int make_model_states(void);
void reset_board(void);
int wire(const char *text, s64 now);
enum hrtimer_restart on_timer(struct hrtimer *unused);

/* i2c_bus.c */
int add_i2c_bus(struct device *parent);

/* level_register.c. The first gives the node the name and the layout that go with a chip's label. */
int level_register_follow(const char *label);
int level_register_set(const char *how);

/* chip.c */
int add_decoy(void);
int plug(struct device *parent, const char *label);
int unplug(void);
