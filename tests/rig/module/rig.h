/* SPDX-License-Identifier: GPL-2.0 OR MIT */
#pragma once

#include <linux/gpio/driver.h>
#include <linux/platform_device.h>

#define LINES 28
#define NEVER S64_MAX

/* Each *_command() returns this for a line that is not its own. */
#define NOT_MINE 1

/* board.c */
extern struct gpio_chip chip;
s64 pot_time_constant(unsigned int line);

/* peers.c */
int peer_command(const char *text);

/* pinmux.c */
extern u64 muxed;
int pinmux_add(struct device *parent, const char *label);
void pinmux_remove(void);
int pinmux_command(const char *text);

/* slow_clock.c */
s64 rig_now(void);
void slow_clock_set(s64 cost);
void slow_clock_wait(void);
