// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * A GPIO chip with a breadboard behind it, wired by writing lines of text to /proc/gpio-rig.
 * ../README.md lists the commands and what the model leaves out.
 */
#include <linux/module.h>
#include <linux/proc_fs.h>
#include <linux/seq_file.h>

#include "board.h"

static DEFINE_MUTEX(control);
static struct platform_device *parent;

static int command(const char *text)
{
	unsigned long flags;
	char label[32];
	int error = 0, n;
	s64 at, now;

	if (sscanf(text, "plug %31s", label) == 1)
		return plug(&parent->dev, label);
	if (sscanf(text, "gpiomem %31s", label) == 1)
		return level_register_set(label);
	if (!strcmp(text, "reset"))
		level_register_set("ok");
	if (!strcmp(text, "decoy"))
		return add_decoy();
	if (!strcmp(text, "unplug"))
		return unplug();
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
	} else if (strlen(text + n) >= sizeof(queue[0].text)) {
		error = -E2BIG;
	} else if (board.tail - board.head == QUEUE) {
		error = -ENOSPC;
	} else if (at < now || (board.head != board.tail && at < queue[(board.tail - 1) % QUEUE].at)) {
		error = -ETIME;
	} else {
		queue[board.tail % QUEUE].at = at;
		strscpy(queue[board.tail++ % QUEUE].text, text + n, sizeof(queue[0].text));
	}
	arm_timer(now);
	raw_spin_unlock_irqrestore(&board_lock, flags);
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
	seq_printf(out, "muxed %llu\ni2c_addresses %llu\n", muxed, board.i2c_addresses);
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
	if (make_model_states())
		return -ENOMEM;
	parent = platform_device_register_simple("gpio-rig", -1, NULL, 0);
	if (IS_ERR(parent))
		return PTR_ERR(parent);
	hrtimer_init(&timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);
	timer.function = on_timer;
	reset_board();
	add_decoy();
	proc_create("gpio-rig", 0600, NULL, &control_ops);
	return add_i2c_bus(&parent->dev) ?: plug(&parent->dev, "pinctrl-bcm2711");
}
module_init(rig_init);

MODULE_DESCRIPTION("A GPIO chip with a simulated breadboard");
MODULE_LICENSE("Dual MIT/GPL");
