# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/winstar,backpack-keys.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Buttons beside a character LCD

maintainers:
  - Winstarlcd maintainers <maintainers@users.noreply.winstarlcd.example>

description:
  Buttons on lines that cannot interrupt, such as the spare pins of a backpack.

properties:
  compatible:
    const: winstar,backpack-keys

  gpios:
    minItems: 1
    maxItems: 8

  linux,keycodes:
    description: The key of each line.
    minItems: 1
    maxItems: 8

required:
  - compatible
  - gpios
  - linux,keycodes

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    auxdisplay-keys {
        compatible = "winstar,backpack-keys";
        gpios = <&gpio 0 GPIO_ACTIVE_LOW>, <&gpio 1 GPIO_ACTIVE_LOW>;
        linux,keycodes = <28 106>;
    };
