// SPDX-License-Identifier: GPL-2.0 OR MIT
/* The board as a GPIO chip. */
#include <linux/irq.h>
#include <linux/module.h>
#include <linux/pinctrl/pinconf-generic.h>

#include "board.h"

struct gpio_chip chip;
static bool plugged;

enum access { ACCESS_READ, ACCESS_DRIVE, ACCESS_RELEASE };

/*
 * Each kind of access has its own code, which leaves the caches while it is not used. Half of what that costs
 * comes before the pin is reached. Returns what is to come after.
 */
static s64 warm_up(enum access kind)
{
	s64 cost = board.access + (kind == ACCESS_READ ? 0 : board.direction), now, half;

	if (!board.cold && !board.approach)
		return cost;
	now = rig_now();
	half = board.cold * min_t(s64, now - board.last_access[kind], COOLING_NS) / COOLING_NS / 2;
	board.last_access[kind] = now + 2 * half + board.access;
	spin(now, half + board.approach);
	return cost + half - board.approach;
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
	raw_spin_unlock_irqrestore(&board_lock, flags);
	spin(now, cost);
	return level;
}

static void put_bit(u64 *mask, unsigned int line, bool on)
{
	*mask = (*mask & ~BIT_ULL(line)) | (u64)on << line;
}

static int chip_request(struct gpio_chip *gc, unsigned int line)
{
	int error = gpiochip_generic_request(gc, line);

	put_bit(&claimed, line, !error);
	return error;
}

static void chip_free(struct gpio_chip *gc, unsigned int line)
{
	put_bit(&claimed, line, false);
	gpiochip_generic_free(gc, line);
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
	raw_spin_unlock_irqrestore(&board_lock, flags);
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
int add_decoy(void)
{
	struct gpio_chip *decoy = kzalloc(sizeof(*decoy), GFP_KERNEL);

	if (!decoy)
		return -ENOMEM;
	*decoy = (struct gpio_chip){ .label = "raspberrypi-exp-gpio", .owner = THIS_MODULE, .base = -1, .ngpio = 2 };
	return gpiochip_add_data(decoy, NULL);
}

static int add_pin_range(struct gpio_chip *gc)
{
	return gpiochip_add_pin_range(gc, dev_name(gc->parent), 0, 0, LINES);
}

int plug(struct device *parent, const char *label)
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
	claimed = output = irq_on = 0;
	bias_up = 0x1ff;
	bias_down = (BIT_ULL(LINES) - 1) & ~bias_up;
	chip = (struct gpio_chip){
		.label = kept_label, .parent = parent, .owner = THIS_MODULE,
		.base = 600 + plugs % 8 * LINES, .ngpio = LINES, .names = plugs ? NULL : names,
		.request = chip_request, .free = chip_free, .add_pin_ranges = add_pin_range,
		.get = chip_get, .set = chip_set,
		.direction_input = chip_input, .direction_output = chip_output,
		.get_direction = chip_direction, .set_config = chip_config,
		.irq = { .handler = handle_simple_irq, .default_type = IRQ_TYPE_NONE },
	};
	gpio_irq_chip_set_chip(&chip.irq, &rig_irq_chip);
	error = pinmux_add(parent, kept_label) ?: level_register_follow(kept_label) ?: gpiochip_add_data(&chip, NULL);
	plugged = !error;
	plugs++;
	return error;
}

int unplug(void)
{
	if (!plugged)
		return -ENODEV;
	irq_on = irq_due = 0;
	gpiochip_remove(&chip);
	pinmux_remove();
	plugged = false;
	return 0;
}
