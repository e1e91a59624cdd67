# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/icore,aip31068.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: I-CORE AiP31068 character LCD controller

maintainers:
  - Winstarlcd maintainers <maintainers@users.noreply.winstarlcd.example>

description:
  An HD44780-compatible controller on I2C, which must never be read from. A
  module's backlight is another chip on the same bus.

allOf:
  - $ref: winstar,lcd-common.yaml#
  - $ref: winstar,lcd-character.yaml#

properties:
  compatible:
    const: icore,aip31068

  reg:
    maxItems: 1

  display-width-chars:
    default: 16

  display-height-chars:
    default: 2

  winstar,busy-time-us:
    default: 62

  winstar,led-controller:
    $ref: /schemas/types.yaml#/definitions/phandle
    description:
      The I2C chip whose LEDs are the backlight. They go dark with the display.

required:
  - compatible
  - reg

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3e {
            compatible = "icore,aip31068";
            reg = <0x3e>;
        };
    };
