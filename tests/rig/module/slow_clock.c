// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * A Pi Zero's clock: a 1 MHz counter that user space cannot read for itself,
 * so that every clock_gettime() is a system call.
 */
#include <asm/syscall.h>
#include <linux/clocksource.h>
#include <linux/sched/clock.h>
#include <linux/sched/task_stack.h>
#include <linux/unistd.h>

#include "rig.h"

static s64 call_cost;
static bool registered;

static u64 read_counter(struct clocksource *source)
{
	u64 now = sched_clock();

	if (in_task() && current->mm && syscall_get_nr(current, task_pt_regs(current)) == __NR_clock_gettime)
		while (sched_clock() < now + call_cost)
			;
	return now / NSEC_PER_USEC;
}

static struct clocksource counter = {
	.name = "gpio-rig", .rating = 499, .read = read_counter,
	.mask = CLOCKSOURCE_MASK(64), .flags = CLOCK_SOURCE_IS_CONTINUOUS,
};

static void switch_clock(struct work_struct *work)
{
	if (call_cost && !registered)
		registered = !clocksource_register_hz(&counter, USEC_PER_SEC);
	else if (!call_cost && registered)
		registered = clocksource_unregister(&counter);
}
static DECLARE_WORK(switching, switch_clock);

/* The board's own time keeps its nanoseconds. */
s64 rig_now(void)
{
	u64 fine, coarse;

	if (!registered)
		return ktime_get_ns();
	do {
		fine = sched_clock();
		coarse = ktime_get_ns();
	} while (sched_clock() / NSEC_PER_USEC != fine / NSEC_PER_USEC);
	return coarse + fine % NSEC_PER_USEC;
}

void slow_clock_set(s64 cost)
{
	call_cost = cost;
	if (cost || registered)
		schedule_work(&switching);
}

void slow_clock_wait(void)
{
	flush_work(&switching);
}
