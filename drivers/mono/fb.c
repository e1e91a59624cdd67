// SPDX-License-Identifier: GPL-2.0-only
/* The framebuffer device. Drawing touches memory only, so any context may draw. */

#include <linux/anon_inodes.h>
#include <linux/file.h>
#include <linux/module.h>

#include "../core/attribute.h"
#include "mono.h"

#define PALETTE_BLACK	MONO_COLOURS
#define PALETTE_WHITE	(MONO_COLOURS + 1)
/* A program that writes a few rows one by one needs less than this between them. */
#define WRITE_DEFER_NS	(40 * NSEC_PER_USEC)

struct mono_mode {
	u8 bpp;
	u32 visual;
	struct fb_bitfield red, green, blue;
};

/* fbcon makes its text colour from the lengths, so they are 1 at 1 bpp. */
static const struct mono_mode mono_modes[] = {
	{ 1, FB_VISUAL_MONO10, { 0, 1 }, { 0, 1 }, { 0, 1 } },
	{ 16, FB_VISUAL_TRUECOLOR, { 11, 5 }, { 5, 6 }, { 0, 5 } },
	{ 32, FB_VISUAL_TRUECOLOR, { 16, 8 }, { 8, 8 }, { 0, 8 } },
};

/* The first mode that is at least as deep, or NULL */
static const struct mono_mode *mono_find_mode(unsigned int bpp)
{
	for (int i = 0; i < ARRAY_SIZE(mono_modes); i++)
		if (mono_modes[i].bpp >= bpp)
			return &mono_modes[i];

	return NULL;
}

static int mono_set_default_bpp(const char *text, const struct kernel_param *param)
{
	unsigned int value;

	if (winstar_parse_uint(text, 1, MONO_MAX_BPP, &value) ||
	    mono_find_mode(value)->bpp != value)
		return -EINVAL;

	WRITE_ONCE(*(unsigned int *)param->arg, value);
	return 0;
}

static const struct kernel_param_ops mono_bpp_ops = {
	.set = mono_set_default_bpp,
	.get = param_get_uint,
};

static unsigned int default_bpp = 16;
module_param_cb(bpp, &mono_bpp_ops, &default_bpp, 0644);
MODULE_PARM_DESC(bpp, "Bits per pixel of a new framebuffer: 1, 16 (default) or 32");

/* Round a request up to the panel's size and to one of our depths, or refuse it. */
static int mono_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	const struct mono_mode *mode = mono_find_mode(var->bits_per_pixel ?:
						      info->var.bits_per_pixel);
	struct winstar_mono *mono = info->par;
	u32 width = mono_xres(&mono->panel), height = mono_yres(&mono->panel);

	if (!mode || var->xres > width || var->yres > height)
		return -EINVAL;

	*var = (struct fb_var_screeninfo) {
		.xres = width,
		.yres = height,
		.xres_virtual = width,
		.yres_virtual = height,
		.bits_per_pixel = mode->bpp,
		.red = mode->red,
		.green = mode->green,
		.blue = mode->blue,
		.activate = var->activate,
		.width = mono->model.width_mm,
		.height = mono->model.height_mm,
	};

	return 0;
}

static void mono_fb_set_white(struct fb_info *info, unsigned int colour, bool white)
{
	struct winstar_mono *mono = info->par;

	mono->palette[colour] = white ? (info->var.bits_per_pixel == 32 ? 0xffffff : 0xffff) : 0;
}

/* smem_len never changes, so a mapping made at one depth is good at any other. */
static int mono_fb_set_par(struct fb_info *info)
{
	const struct mono_mode *mode = mono_find_mode(info->var.bits_per_pixel);
	struct winstar_mono *mono = info->par;

	info->fix.visual = mode->visual;
	info->fix.line_length = mono_pitch(&mono->panel, mode->bpp);
	info->screen_size = info->fix.line_length * mono_yres(&mono->panel);

	mono_fb_set_white(info, PALETTE_WHITE, true);
	for (int colour = 0; colour < MONO_COLOURS; colour++)
		mono_fb_set_white(info, colour, mono->palette[colour]);

	if (mono->bpp != mode->bpp) {
		memset(mono->pixels, 0, info->fix.smem_len);
		WRITE_ONCE(mono->bpp, mode->bpp);
		winstar_mono_sync_damage(mono, MONO_EVERYTHING, WINSTAR_DEFER_NS);
	}

	/* The flag is cleared, or a program would send it back with its next request. */
	if (info->var.activate & FB_ACTIVATE_KD_TEXT) {
		info->var.activate &= ~FB_ACTIVATE_KD_TEXT;
		winstar_mono_console_text_mode(mono);
	}

	return 0;
}

/* Pure black and white, so that dithering leaves the console alone. */
static int mono_fb_setcolreg(unsigned int colour, unsigned int red, unsigned int green,
			     unsigned int blue, unsigned int transp, struct fb_info *info)
{
	struct winstar_mono *mono = info->par;

	if (colour < MONO_COLOURS) {
		mono->luma[colour] = mono_luma(red >> 8, green >> 8, blue >> 8);
		mono_fb_set_white(info, colour, mono->luma[colour] >= MONO_THRESHOLD);
	}

	return 0;
}

static int mono_fb_blank(int blank, struct fb_info *info)
{
	struct winstar_mono *mono = info->par;
	enum winstar_power_state state = WINSTAR_BLANK;

	if (blank == FB_BLANK_UNBLANK)
		state = WINSTAR_ON;
	else if (blank == FB_BLANK_POWERDOWN && mono->lcd.hw.vdd)
		state = WINSTAR_OFF;

	WRITE_ONCE(mono->lcd.power.requested, state);
	rcu_read_lock();
	if (!winstar_mono_console_defer_oops(mono))
		winstar_mono_sync_damage(mono, (struct mono_area) { }, WINSTAR_DEFER_NS);
	rcu_read_unlock();

	return 0;
}

/* fbdev has checked that the offset is 0. Programs that flip pages expect success. */
static int mono_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	return 0;
}

static void mono_fb_drawn(struct winstar_mono *mono, struct mono_area area, u32 defer_ns)
{
	winstar_end_greeting(&mono->lcd.splashes);
	winstar_mono_sync_damage(mono, area, defer_ns);
}

static void mono_fb_console_drawn(struct fb_info *info, u32 x, u32 y, u32 width, u32 height)
{
	mono_fb_drawn(info->par, (struct mono_area) { x, y, x + width, y + height },
		      WINSTAR_DEFER_NS);
}

static ssize_t mono_fb_write(struct fb_info *info, const char __user *buf, size_t count,
			     loff_t *ppos)
{
	unsigned long size = READ_ONCE(info->screen_size), offset = *ppos;
	struct winstar_mono *mono = info->par;
	ssize_t ret;

	/* fb_sys_write() would cut the offset to 32 bits on ARM. */
	if (*ppos > info->fix.smem_len)
		return -EFBIG;
	/* On some kernels it would also give an error in place of a short count. */
	if (*ppos < size)
		count = min_t(size_t, count, size - *ppos);

	/* A write that can draw nothing leaves the console and the greeting alone. */
	if (!count || *ppos >= size)
		return fb_sys_write(info, buf, count, ppos);

	winstar_mono_console_hold_off(mono);
	ret = fb_sys_write(info, buf, count, ppos);

	/* Nothing more is to come after a whole picture. */
	mono_fb_drawn(mono, winstar_mono_area_of(&mono->panel, READ_ONCE(mono->bpp), offset, count),
		      count == size ? 0 : WRITE_DEFER_NS);

	return ret;
}

/* A program that only reads the picture, such as fbcat, leaves the console alone. */
static int mono_fb_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	if (vma->vm_flags & VM_WRITE && vma->vm_flags & VM_SHARED)
		winstar_mono_console_hold_off(info->par);

	return fb_deferred_io_mmap(info, vma);
}

static void mono_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	rcu_read_lock();
	if (winstar_mono_console_may_draw(info->par)) {
		sys_fillrect(info, rect);
		mono_fb_console_drawn(info, rect->dx, rect->dy, rect->width, rect->height);
	}
	rcu_read_unlock();
}

static void mono_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	rcu_read_lock();
	if (winstar_mono_console_may_draw(info->par)) {
		sys_copyarea(info, area);
		mono_fb_console_drawn(info, area->dx, area->dy, area->width, area->height);
	}
	rcu_read_unlock();
}

/* Of a text's two colours, the brighter is drawn white and the other black. */
static void mono_fb_imageblit(struct fb_info *info, const struct fb_image *image)
{
	struct winstar_mono *mono = info->par;
	struct fb_image legible = *image;

	if (image->depth == 1 && info->fix.visual == FB_VISUAL_TRUECOLOR &&
	    image->fg_color != image->bg_color &&
	    (image->fg_color | image->bg_color) < MONO_COLOURS) {
		bool dark_text = mono->luma[image->fg_color] < mono->luma[image->bg_color];

		legible.fg_color = dark_text ? PALETTE_BLACK : PALETTE_WHITE;
		legible.bg_color = dark_text ? PALETTE_WHITE : PALETTE_BLACK;
	}

	rcu_read_lock();
	if (winstar_mono_console_may_draw(info->par)) {
		sys_imageblit(info, &legible);
		mono_fb_console_drawn(info, image->dx, image->dy, image->width, image->height);
	}
	rcu_read_unlock();
}

/* Only fbcon opens a framebuffer from inside the kernel. */
static int mono_fb_open(struct fb_info *info, int user)
{
	struct winstar_mono *mono = info->par;

	if (user)
		mono->sync.users++;
	else
		winstar_mono_console_set_bound(mono, true);

	return 0;
}

/* At the last close, collect written pages while the file exists. No fsync() can be running. */
static int mono_fb_release(struct fb_info *info, int user)
{
	struct winstar_mono *mono = info->par;

	if (!user)
		winstar_mono_console_set_bound(mono, false);
	else if (!--mono->sync.users)
		winstar_mono_sync_collect(mono);

	return 0;
}

/*
 * fbdev drops its reference to this module before it calls mono_fb_destroy(), and
 * code in a module must not drop the last. So a file holds that one: after fput(),
 * the VFS drops it when the closing task is on its way out of the kernel.
 */
static const struct file_operations mono_pin_fops = {
	.owner = THIS_MODULE,
};

/* Called after the last close, which may be long after the device has gone. */
static void mono_fb_destroy(struct fb_info *info)
{
	struct winstar_mono *mono = info->par;
	struct file *module_pin = mono->module_pin;

	fb_deferred_io_cleanup(info);
	fb_dealloc_cmap(&info->cmap);
	framebuffer_release(info);
	put_device(&mono->lcd.dev);
	fput(module_pin);
}

static const struct fb_ops mono_fb_ops = {
	.owner = THIS_MODULE,
	.fb_open = mono_fb_open,
	.fb_release = mono_fb_release,
	.fb_read = fb_sys_read,
	.fb_write = mono_fb_write,
	.fb_mmap = mono_fb_mmap,
	.fb_check_var = mono_fb_check_var,
	.fb_set_par = mono_fb_set_par,
	.fb_setcolreg = mono_fb_setcolreg,
	.fb_blank = mono_fb_blank,
	.fb_pan_display = mono_fb_pan_display,
	.fb_fillrect = mono_fb_fillrect,
	.fb_copyarea = mono_fb_copyarea,
	.fb_imageblit = mono_fb_imageblit,
	.fb_destroy = mono_fb_destroy,
};

static void mono_fb_unregister(void *data)
{
	struct winstar_mono *mono = data;

	winstar_mono_sync_exit(mono->info);
	unregister_framebuffer(mono->info);
}

int devm_winstar_mono_fb_register(struct winstar_mono *mono)
{
	struct device *dev = mono->lcd.dev.parent;
	struct fb_info *info;
	int ret;

	info = framebuffer_alloc(0, dev);
	if (!info)
		return -ENOMEM;

	info->par = mono;
	info->fbops = &mono_fb_ops;
	info->flags = FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->screen_buffer = mono->pixels;
	info->pseudo_palette = mono->palette;
	info->pixmap = (struct fb_pixmap) {
		.addr = mono->pixmap,
		.size = sizeof(mono->pixmap),
		.buf_align = 1,
		.scan_align = 1,
		.access_align = 32,
		.flags = FB_PIXMAP_SYSTEM,
	};
	info->skip_vt_switch = true;
	info->fix.type = FB_TYPE_PACKED_PIXELS;
	info->fix.smem_len = mono_memory_size(&mono->panel);
	strscpy(info->fix.id, mono->controller->name, sizeof(info->fix.id));

	mono->info = info;
	mono->module_pin = anon_inode_getfile("[winstar]", &mono_pin_fops, NULL, O_RDONLY);
	if (IS_ERR(mono->module_pin)) {
		framebuffer_release(info);
		return PTR_ERR(mono->module_pin);
	}

	ret = winstar_mono_sync_init(info);
	if (ret) {
		fput(mono->module_pin);
		framebuffer_release(info);
		return ret;
	}

	/* From here on, mono_fb_destroy() undoes everything. */
	get_device(&mono->lcd.dev);
	info->var.bits_per_pixel = READ_ONCE(default_bpp);
	mono_fb_check_var(&info->var, info);
	mono_fb_set_par(info);

	ret = fb_alloc_cmap(&info->cmap, MONO_COLOURS, 0);
	if (!ret)
		ret = register_framebuffer(info);
	if (ret) {
		winstar_mono_sync_exit(info);
		/* A console that cannot take the framebuffer leaves it registered. */
		if (refcount_read(&info->count))
			unregister_framebuffer(info);
		else
			mono_fb_destroy(info);
		return dev_err_probe(dev, ret, "cannot register the framebuffer\n");
	}

	snprintf(mono->lcd.node, sizeof(mono->lcd.node), "fb%d", info->node);
	return devm_add_action_or_reset(dev, mono_fb_unregister, mono);
}
