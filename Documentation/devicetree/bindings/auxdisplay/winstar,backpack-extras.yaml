# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/winstar,backpack-extras.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Buttons and LEDs beside a character LCD

maintainers:
  - Winstarlcd maintainers <maintainers@users.noreply.winstarlcd.example>

description:
  What is on the spare pins of a winstar,mcp23017-backpack, as on Adafruit's RGB
  plate. All are active low.

properties:
  compatible:
    enum:
      - winstar,backpack-keys
      - winstar,backpack-leds

  winstar,backpack:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The expander.

  linux,keycodes:
    description:
      The key on each pin, from 0 up. The console types any code below BTN_0.
      winstar-lcd and its LCDd plug-in take BTN_0 to BTN_4 as Select, Right,
      Down, Up and Left. The list <28 106 108 103 105>, which release 1.2.0
      wrote for those keys, means the same.
    minItems: 1
    maxItems: 8

  '#address-cells':
    const: 1

  '#size-cells':
    const: 0

patternProperties:
  '^led@[0-9a-f]$':
    type: object
    $ref: /schemas/leds/common.yaml#
    unevaluatedProperties: false
    properties:
      reg:
        description: Its pin, which must be in the expander's winstar,led-mask.
        maximum: 15
    required:
      - reg

required:
  - compatible
  - winstar,backpack

additionalProperties: false

examples:
  - |
    plate: backpack { };

    auxdisplay-keys {
        compatible = "winstar,backpack-keys";
        winstar,backpack = <&plate>;
        linux,keycodes = <0x100 0x101>;
    };
