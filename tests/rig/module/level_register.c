// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * /dev/gpiomem, or a Pi 5's /dev/gpiomem0. No page is ever mapped, so each load faults, and is carried out here with
 * the levels of that moment. A store, or a load of any other register, ends the program with SIGBUS.
 */
#include <linux/miscdevice.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/sched/task_stack.h>
#include <linux/uaccess.h>
#include <linux/version.h>

#include "board.h"

/* What the fault itself takes, so no read can be quicker. */
#define FAULT_NS 1300

struct soc { const char *node; unsigned long length, levels; };
static const struct soc bcm2835 = { "gpiomem", 0x1000, 0x34 }, rp1 = { "gpiomem0", 0x30000, 0x10008 };
static const struct soc *soc = &bcm2835;
static u32 flipped, stuck;
static bool offered;

/* Decodes "mov r32, [base + offset]", and does what it would have done. */
static bool carry_out_load(struct pt_regs *regs, u32 word)
{
	static const u8 place[] = {
#define AT(name) offsetof(struct pt_regs, name)
		AT(ax), AT(cx), AT(dx), AT(bx), AT(sp), AT(bp), AT(si), AT(di),
		AT(r8), AT(r9), AT(r10), AT(r11), AT(r12), AT(r13), AT(r14), AT(r15)
	};
	static const u8 offset_bytes[] = { 0, 1, 4, 0 };
	u8 code[3], *opcode = code, extended = 0;

	if (copy_from_user(code, (void __user *)regs->ip, sizeof(code)))
		return false;
	if (code[0] >= 0x40 && code[0] <= 0x47)
		extended = *opcode++ & 4 ? 8 : 0;
	if (opcode[0] != 0x8b)
		return false;
	*(unsigned long *)((u8 *)regs + place[extended + (opcode[1] >> 3 & 7)]) = word;
	regs->ip += opcode - code + 2 + ((opcode[1] & 7) == 4) + offset_bytes[opcode[1] >> 6];
	return true;
}

static vm_fault_t read_levels(struct vm_fault *fault)
{
	unsigned long flags;
	s64 now = begin(&flags);
	u32 word = board.level & (BIT(LINES) - 1), floating = board.floating & claimed;

	board.reads++;
	if (floating) {
		board.floating_reads++;
		word ^= floating & prandom_u32_state(&dice);
	}
	raw_spin_unlock_irqrestore(&board_lock, flags);
	spin(now, max(board.register_read - FAULT_NS, 0LL));
	if (fault->real_address != fault->vma->vm_start + soc->levels ||
	    !carry_out_load(task_pt_regs(current), (word ^ flipped) | stuck))
		return VM_FAULT_SIGBUS;
	return VM_FAULT_NOPAGE;
}

static const struct vm_operations_struct mapping_ops = { .fault = read_levels };

static int map_registers(struct file *file, struct vm_area_struct *area)
{
	if (area->vm_pgoff || area->vm_end - area->vm_start != soc->length || !(area->vm_flags & VM_MAYSHARE))
		return -EINVAL;
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
	area->vm_flags |= VM_IO | VM_PFNMAP;
#else
	vm_flags_set(area, VM_IO | VM_PFNMAP);
#endif
	area->vm_ops = &mapping_ops;
	return 0;
}

static const struct file_operations node_ops = { .owner = THIS_MODULE, .mmap = map_registers };
static struct miscdevice node;

static int offer(bool wanted)
{
	int error = 0;

	if (offered && !wanted)
		misc_deregister(&node);
	if (wanted && !offered) {
		node = (struct miscdevice){ .minor = MISC_DYNAMIC_MINOR, .name = soc->node, .fops = &node_ops };
		error = misc_register(&node);
	}
	offered = wanted && !error;
	return error;
}

int level_register_follow(const char *label)
{
	const struct soc *next = strcmp(label, "pinctrl-rp1") ? &bcm2835 : &rp1;

	if (next != soc)
		offer(false);
	soc = next;
	return offer(true);
}

int level_register_set(const char *how)
{
	flipped = strcmp(how, "inverted") ? 0 : ~0U;
	stuck = strcmp(how, "stuck") ? 0 : ~0U;
	if (!flipped && !stuck && strcmp(how, "ok") && strcmp(how, "none"))
		return -EINVAL;
	return offer(strcmp(how, "none"));
}
