// SPDX-License-Identifier: GPL-2.0-only
/*
 * The simulator's files, in debugfs under winstar-sim:
 *
 *   control	write "plug NAME MODEL [KEY NUMBER]...", "unplug NAME", "remove ID",
 *		"limit BUS LENGTH", "slow BUS PERCENT", "batch EDGES",
 *		"keyboard PLUGGED", "key CODE VALUE", "transfers 0" or "panic MICROSECONDS"
 *   overlay	write a .dtbo to apply it; overlay_id then tells its ID
 *   board	read the time, the idle time and the PWM's duty cycle
 *   transfers	read the address and length of each I2C message since "transfers 0"
 *   handovers	read how often a GPIO edge has gone to another module than the one before
 *   recording	read the wires of the module that was told to "record"
 *   NAME	read a module's state; write it a command
 *
 * Built in, it has two parameters for the time before any program runs.
 */

#include <linux/debugfs.h>
#include <linux/kernel_stat.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/tick.h>
#include <linux/uaccess.h>
#include <linux/workqueue.h>

#include "compat.h"
#include "sim.h"

struct sim_module sim_modules[SIM_MODULES];

static char *at_boot;
module_param(at_boot, charp, 0);
MODULE_PARM_DESC(at_boot, "A line for the file \"control\", with commas for spaces");
static unsigned int log_ms;
module_param(log_ms, uint, 0);
MODULE_PARM_DESC(log_ms, "Log the state of the modules after this long");

static struct dentry *directory;
static struct debugfs_blob_wrapper recording = { &sim_recording, sizeof(sim_recording) };
static u32 overlay_id;

static ssize_t run_words(const char __user *text, size_t size, struct sim_module *m,
			 int (*run)(struct sim_module *m, char **words))
{
	char *line = memdup_user_nul(text, size), **words;
	int ret = -ENOMEM;

	if (IS_ERR(line))
		return PTR_ERR(line);

	words = argv_split(GFP_KERNEL, line, NULL);
	if (words) {
		ret = run(m, words);
		argv_free(words);
	}
	kfree(line);

	return ret ?: size;
}

static int state_show(struct seq_file *out, void *unused)
{
	unsigned long flags = sim_enter();

	sim_show(out->private, out);
	sim_leave(flags);

	return 0;
}

static int state_open(struct inode *inode, struct file *file)
{
	return single_open(file, state_show, inode->i_private);
}

static int state_command(struct sim_module *m, char **words)
{
	unsigned long flags = sim_enter();
	int ret = sim_command(m, words);

	sim_leave(flags);
	return ret;
}

static ssize_t state_write(struct file *file, const char __user *text, size_t size, loff_t *at)
{
	return run_words(text, size, file_inode(file)->i_private, state_command);
}

static const struct file_operations state_fops = {
	.owner = THIS_MODULE,
	.open = state_open,
	.read = seq_read,
	.write = state_write,
	.release = single_release,
};

/* At halt there is no program left to ask, so the console gets the state. */
void sim_log_modules(void)
{
	static char text[2 * PAGE_SIZE];

	for (struct sim_module *m = sim_modules; m < sim_modules + SIM_MODULES; m++) {
		struct seq_file out = { .buf = text, .size = sizeof(text), .private = m };

		if (!m->model)
			continue;

		state_show(&out, NULL);
		strreplace(text, '\n', '|');
		for (size_t at = 0; at < out.count; at += 512)
			pr_info("sim %pd [%.*s]\n", m->file,
				(int)min_t(size_t, 512, out.count - at), text + at);
	}
}

static void forget_module(struct sim_module *m)
{
	sim_unwire(m);
	memset(m, 0, sizeof(*m));
}

static int plug(const char *name, char **words)
{
	struct sim_module *m = sim_modules;
	unsigned long flags;
	int ret;

	while (m->model)
		if (++m == sim_modules + SIM_MODULES)
			return -ENOSPC;

	flags = sim_enter();
	ret = sim_configure(m, words);
	if (ret)
		forget_module(m);
	sim_leave(flags);

	if (!ret)
		m->file = debugfs_create_file(name, 0600, directory, m, &state_fops);

	return ret;
}

static int unplug(const char *name)
{
	unsigned long flags;

	for (struct sim_module *m = sim_modules; m < sim_modules + SIM_MODULES; m++) {
		if (IS_ERR_OR_NULL(m->file) || strcmp(m->file->d_name.name, name))
			continue;

		debugfs_remove(m->file);
		flags = sim_enter();
		forget_module(m);
		sim_leave(flags);
		return 0;
	}

	return -ENOENT;
}

static int control(struct sim_module *unused, char **words)
{
	u16 second;
	int first;

	if (!words[0] || !words[1])
		return -EINVAL;
	if (!strcmp(words[0], "plug"))
		return plug(words[1], words + 2);
	if (!strcmp(words[0], "unplug"))
		return unplug(words[1]);

	if (kstrtoint(words[1], 0, &first))
		return -EINVAL;
	if (!strcmp(words[0], "remove"))
		return of_overlay_remove(&first);
	if (!strcmp(words[0], "batch"))
		return sim_set_batch(first);
	if (!strcmp(words[0], "keyboard"))
		return sim_keyboard_plug(first);
	if (!strcmp(words[0], "transfers"))
		return sim_adapter_forget_transfers();
	if (!strcmp(words[0], "panic"))
		return sim_panic_after(first);

	if (!words[2] || kstrtou16(words[2], 0, &second))
		return -EINVAL;
	if (!strcmp(words[0], "limit"))
		return sim_adapter_limit(first, second);
	if (!strcmp(words[0], "slow"))
		return sim_adapter_slow(first, second);
	if (!strcmp(words[0], "key"))
		return sim_keyboard_key(first, second);

	return -EINVAL;
}

static ssize_t control_write(struct file *file, const char __user *text, size_t size, loff_t *at)
{
	return run_words(text, size, NULL, control);
}

static const struct file_operations control_fops = {
	.owner = THIS_MODULE,
	.write = control_write,
};

static ssize_t overlay_write(struct file *file, const char __user *data, size_t size, loff_t *at)
{
	void *blob = memdup_user(data, size);
	int id = 0, ret;

	if (IS_ERR(blob))
		return PTR_ERR(blob);

	ret = compat_overlay_apply(blob, size, &id);
	if (ret)
		of_overlay_remove(&id);
	overlay_id = id;
	kfree(blob);

	return ret ?: size;
}

static const struct file_operations overlay_fops = {
	.owner = THIS_MODULE,
	.write = overlay_write,
};

static int board_show(struct seq_file *out, void *unused)
{
	seq_printf(out, "now=%llu idle=%llu pwm_percent=%u\n", ktime_get_ns(),
		   get_cpu_idle_time_us(0, NULL) * US, sim_pwm_percent());
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(board);

static int handovers_show(struct seq_file *out, void *unused)
{
	seq_printf(out, "%u\n", sim_handovers());
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(handovers);

static int transfers_show(struct seq_file *out, void *unused)
{
	sim_adapter_show_transfers(out);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(transfers);

static void log_later(struct work_struct *work)
{
	sim_log_modules();
}

static DECLARE_DELAYED_WORK(log_work, log_later);

static int __init obey_parameters(void)
{
	char **words;
	int ret;

	if (log_ms)
		schedule_delayed_work(&log_work, msecs_to_jiffies(log_ms));
	if (!at_boot)
		return 0;

	strreplace(at_boot, ',', ' ');
	words = argv_split(GFP_KERNEL, at_boot, NULL);
	if (!words)
		return -ENOMEM;
	ret = control(NULL, words);
	argv_free(words);

	return ret;
}

static struct platform_driver * const drivers[] = {
	&sim_bank_driver, &sim_i2c_driver, &sim_pwm_driver,
};

/* There is no exit: a board does not lose its pins. */
static int __init sim_init(void)
{
	directory = debugfs_create_dir("winstar-sim", NULL);
	debugfs_create_file("control", 0200, directory, NULL, &control_fops);
	debugfs_create_file("overlay", 0200, directory, NULL, &overlay_fops);
	debugfs_create_u32("overlay_id", 0400, directory, &overlay_id);
	debugfs_create_blob("recording", 0400, directory, &recording);
	debugfs_create_file("board", 0400, directory, NULL, &board_fops);
	debugfs_create_file("handovers", 0400, directory, NULL, &handovers_fops);
	debugfs_create_file("transfers", 0400, directory, NULL, &transfers_fops);

	return obey_parameters() ?: platform_register_drivers(drivers, ARRAY_SIZE(drivers));
}
module_init(sim_init);

MODULE_DESCRIPTION("Simulated LCD modules and the board that they are wired to");
MODULE_LICENSE("GPL");
