# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/sitronix,st7066u.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sitronix ST7066U and other HD44780-compatible LCD controllers

maintainers:
  - Winstarlcd maintainers <maintainers@users.noreply.winstarlcd.example>

description:
  A character LCD controller on four or eight data lines. One controller holds
  80 cells; a 40x4 module has two, each with its own enable line. The
  properties are named as in hit,hd44780.yaml. Winstar's WS0010 OLED controller
  has the same pins, but needs other instructions.

allOf:
  - $ref: winstar,lcd-parallel.yaml#
  - $ref: winstar,lcd-character.yaml#
  - if:
      properties:
        compatible:
          const: sitronix,st7066u
    then:
      required:
        - display-width-chars
        - display-height-chars

properties:
  compatible:
    oneOf:
      - description: Modules of 16x2 cells
        items:
          - enum:
              - winstar,wh1602a
              - wintek,wd-c1602q
          - const: sitronix,st7066u
      - const: sitronix,st7066u
      - items:
          - const: winstar,weh001602a
          - const: winstar,ws0010
      - const: winstar,ws0010

  data-gpios:
    description: DB4 to DB7, or DB0 to DB7.
    oneOf:
      - maxItems: 4
      - maxItems: 8

  enable-gpios:
    minItems: 1
    items:
      - description: E, or E1 of the upper two rows
      - description: E2 of the lower two rows

  winstar,backpack:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The expander that has the bus, in place of GPIOs.

  internal-buffer-width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Cells of display RAM in a row. The third and fourth rows start this far
      after the first and second.
    minimum: 1
    maximum: 64

  winstar,split-row:
    type: boolean
    description:
      The module shows one row, whose right half is the controller's second.

  winstar,busy-time-us:
    description: The default is 62, and 100 for a WS0010.

required:
  - compatible

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    auxdisplay {
        compatible = "winstar,wh1602a", "sitronix,st7066u";
        data-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 13 GPIO_ACTIVE_HIGH>,
                     <&gpio 19 GPIO_ACTIVE_HIGH>, <&gpio 26 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 21 GPIO_ACTIVE_HIGH>;
        backlight-gpios = <&gpio 12 GPIO_ACTIVE_HIGH>;
        display-width-chars = <16>;
        display-height-chars = <2>;
        winstar,character-rom = "a00";
    };
