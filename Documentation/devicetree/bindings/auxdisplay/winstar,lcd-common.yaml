# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/winstar,lcd-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of small monochrome LCD modules

maintainers:
  - Winstarlcd maintainers <maintainers@users.noreply.winstarlcd.example>

select: false

properties:
  label:
    description: A name for the display that does not depend on probe order.

  vdd-supply:
    description: Supply of the controller's logic.

  backlight:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: A backlight device, for a backlight that can be dimmed.

  backlight-gpios:
    description: A line that switches the backlight.
    maxItems: 1

  winstar,busy-time-us:
    description:
      How long the controller is busy after an ordinary write. Its slow
      instructions take longer in proportion.
    minimum: 1
    maximum: 10000

allOf:
  - not:
      required:
        - backlight
        - backlight-gpios

additionalProperties: true
