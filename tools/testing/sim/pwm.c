// SPDX-License-Identifier: GPL-2.0-only
/* A PWM controller that only remembers its last duty cycle, for a backlight. */

#include <linux/math64.h>
#include <linux/mod_devicetable.h>

#include "compat.h"
#include "sim.h"

#define CHANNELS	4

static unsigned int percent;

unsigned int sim_pwm_percent(void)
{
	return READ_ONCE(percent);
}

static int pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm, const struct pwm_state *state)
{
	WRITE_ONCE(percent, state->enabled ? div64_u64(state->duty_cycle * 100, state->period) : 0);
	return 0;
}

static const struct pwm_ops sim_pwm_ops = {
	.apply = pwm_apply,
};

static int pwm_probe(struct platform_device *pdev)
{
	struct pwm_chip *chip = devm_pwmchip_alloc(&pdev->dev, CHANNELS, 0);

	if (IS_ERR(chip))
		return PTR_ERR(chip);

	chip->ops = &sim_pwm_ops;
	return devm_pwmchip_add(&pdev->dev, chip);
}

static const struct of_device_id pwm_of_match[] = {
	{ .compatible = "sim,pwm" },
	{ }
};

struct platform_driver sim_pwm_driver = {
	.driver = {
		.name = "sim-pwm",
		.of_match_table = pwm_of_match,
	},
	.probe = pwm_probe,
};
