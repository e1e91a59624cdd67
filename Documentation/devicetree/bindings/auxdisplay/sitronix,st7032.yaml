# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/sitronix,st7032.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sitronix ST7032 character LCD controller

maintainers:
  - Winstarlcd maintainers <maintainers@users.noreply.winstarlcd.example>

description:
  A character LCD controller on I2C, which can only be written to. It makes
  the voltage for the glass from its supply, so the supply's voltage matters.

allOf:
  - $ref: winstar,lcd-common.yaml#
  - $ref: winstar,lcd-character.yaml#

properties:
  compatible:
    oneOf:
      - items:
          - const: winstar,wo1602g
          - const: sitronix,st7032
      - const: sitronix,st7032

  reg:
    maxItems: 1

  vdd-supply:
    description: From 2.7 to 5.5 V. Taken to be 3.3 V when absent.

  reset-gpios:
    description: The RST line, which is active low.
    maxItems: 1

  display-width-chars:
    default: 16

  display-height-chars:
    maximum: 2
    default: 2

  winstar,glyph-slots:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: How many custom glyphs the chip's OPR1 and OPR2 straps leave.
    enum: [ 0, 6, 8 ]

  winstar,ignore-nak:
    type: boolean
    description:
      The chip cannot pull SDA low enough for the bus to see its acknowledge.
      The bus controller must be able to carry on without one.

  winstar,busy-time-us:
    default: 30

required:
  - compatible
  - reg

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3e {
            compatible = "winstar,wo1602g", "sitronix,st7032";
            reg = <0x3e>;
            vdd-supply = <&vdd_3v3>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
        };
    };
