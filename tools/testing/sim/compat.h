/* SPDX-License-Identifier: GPL-2.0-only */
/* The differences between kernels that only the simulator meets. */
#ifndef SIM_COMPAT_H
#define SIM_COMPAT_H

#include <linux/device.h>
#include <linux/of.h>
#include <linux/pwm.h>

#ifdef HAVE_GPIO_SET_INT
#define GPIO_SET_RESULT int
#define GPIO_SET_DONE 0
#else
#define GPIO_SET_RESULT void
#define GPIO_SET_DONE ((void)0)
#endif

static inline int compat_overlay_apply(void *blob, u32 size, int *id)
{
#ifdef HAVE_OVERLAY_BASE
	return of_overlay_fdt_apply(blob, size, id, NULL);
#else
	return of_overlay_fdt_apply(blob, size, id);
#endif
}

#ifndef HAVE_PWMCHIP_ALLOC
static inline struct pwm_chip *devm_pwmchip_alloc(struct device *dev, int count, size_t extra)
{
	struct pwm_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return ERR_PTR(-ENOMEM);

	chip->dev = dev;
	chip->npwm = count;
	return chip;
}
#endif

#endif
