/* SPDX-License-Identifier: GPL-2.0 OR MIT */
#pragma once

#include <linux/gpio/driver.h>
#include <linux/platform_device.h>

#define LINES 28
#define NEVER S64_MAX

/* Each *_command() returns this for a line that is not its own. */
#define NOT_MINE 1

/* board.c */
s64 pot_time_constant(unsigned int line);
/* For a kernel driver's port, where each access takes 1 us: pulls these lines low, and reads them all. */
void peer_hold_low(u64 lines);
u64 peer_read(void);

/* Something on the board that has logic of its own. The board's lock is held. */
struct logic {
	void (*reset)(void);
	int (*command)(const char *text, s64 now);
	/* The lines whose changes it must be told of. */
	u64 (*inputs)(void);
	void (*see)(u64 level, u64 changed, s64 now);
	/* Adds the lines that it drives at this moment, and returns until when that holds. */
	s64 (*drive)(u64 level, u64 *low, u64 *high, s64 now);
};

/* chip.c */
extern struct gpio_chip chip;

/* pads.c */
extern const struct logic multiplexer_pad, shift_register_pads;

/* parport_peer.c */
int parport_peer_command(const char *text);

/* peers.c */
int peer_command(const char *text);

/* pinmux.c */
extern u64 muxed;
int pinmux_add(struct device *parent, const char *label);
void pinmux_remove(void);
int pinmux_command(const char *text);

/* sticks.c */
extern const struct logic sidewinder, grip_pads;

/* slow_clock.c */
s64 rig_now(void);
void slow_clock_set(s64 cost);
void slow_clock_wait(void);
