// SPDX-License-Identifier: GPL-2.0 OR MIT
/* The kernel's own drivers, on the same board, to compare against. */
#include <linux/gameport.h>
#include <linux/gpio_keys.h>
#include <linux/input.h>

#include "rig.h"

static struct platform_device *keys_peer;
static struct gameport *gameport_peer;

static int add_keys_peer(unsigned int line, int debounce_ms)
{
	static struct gpio_keys_button button;
	struct gpio_keys_platform_data data = { .buttons = &button, .nbuttons = 1, .name = "peer gpio-keys" };

	platform_device_unregister(keys_peer);
	keys_peer = NULL;
	if (debounce_ms < 0)
		return 0;
	button = (struct gpio_keys_button){ .code = BTN_SOUTH, .gpio = chip.base + line,
		.active_low = 1, .type = EV_KEY, .debounce_interval = debounce_ms };
	keys_peer = platform_device_register_data(NULL, "gpio-keys", -1, &data, sizeof(data));
	return PTR_ERR_OR_ZERO(keys_peer);
}

static unsigned int gameport_line[2];
static s64 gameport_ends[2];

/* A 558 card: each axis bit stays high for 1.1 RC. */
static void gameport_fire(struct gameport *port)
{
	s64 now = rig_now();
	int i;

	for (i = 0; i < 2; i++)
		if (now >= gameport_ends[i])
			gameport_ends[i] = now + pot_time_constant(gameport_line[i]) * 11 / 10;
}

static unsigned char gameport_byte(struct gameport *port)
{
	s64 now = rig_now();

	while (rig_now() < now + 1000) /* an ISA read */
		;
	return 0xfc | (now < gameport_ends[0]) | (now < gameport_ends[1]) << 1;
}

static unsigned int digital_line[5]; /* the trigger, then the four button lines */
static s64 digital_ends;

/* The 558 lets go of the first axis's pin, and pulls it low again when the stick has charged its capacitor. */
static void digital_fire(struct gameport *port)
{
	peer_hold_low(BIT_ULL(digital_line[0]));
	peer_hold_low(0);
	digital_ends = rig_now() + 120 * NSEC_PER_USEC;
}

static unsigned char digital_byte(struct gameport *port)
{
	unsigned char byte = 0x0e | !!digital_ends;
	u64 level;
	int i;

	if (digital_ends && rig_now() >= digital_ends) {
		digital_ends = 0;
		peer_hold_low(BIT_ULL(digital_line[0]));
	}
	level = peer_read();
	for (i = 0; i < 4; i++)
		byte |= level & BIT_ULL(digital_line[1 + i]) ? 0x10 << i : 0;
	return byte;
}

static void remove_gameport_peer(void)
{
	if (gameport_peer)
		gameport_unregister_port(gameport_peer);
	gameport_peer = NULL;
}

static int add_gameport_peer(void (*trigger)(struct gameport *), unsigned char (*read)(struct gameport *))
{
	remove_gameport_peer();
	gameport_peer = gameport_allocate_port();
	if (!gameport_peer)
		return -ENOMEM;
	gameport_set_name(gameport_peer, "peer gameport");
	gameport_set_phys(gameport_peer, "rig/gameport0");
	gameport_peer->trigger = trigger;
	gameport_peer->read = read;
	gameport_register_port(gameport_peer);
	return 0;
}

int peer_command(const char *text)
{
	unsigned int x, y;
	int n;

	if (sscanf(text, "peer keys %u %d", &x, &n) == 2 && x < LINES)
		return add_keys_peer(x, n);
	if (sscanf(text, "peer gameport %u %u", &x, &y) == 2 && x < LINES && y < LINES) {
		gameport_line[0] = x;
		gameport_line[1] = y;
		return add_gameport_peer(gameport_fire, gameport_byte);
	}
	if (sscanf(text, "peer digital %u %u %u %u %u", &digital_line[0], &digital_line[1], &digital_line[2],
		   &digital_line[3], &digital_line[4]) == 5)
		return add_gameport_peer(digital_fire, digital_byte);
	if (!strcmp(text, "peer none")) {
		remove_gameport_peer();
		return 0;
	}
	return NOT_MINE;
}
