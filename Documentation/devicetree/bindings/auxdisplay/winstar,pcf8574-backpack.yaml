# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/winstar,pcf8574-backpack.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: An I2C expander that drives a character LCD

maintainers:
  - Winstarlcd maintainers <maintainers@users.noreply.winstarlcd.example>

description:
  The I2C backpack of an HD44780-compatible module. The module has a node of its
  own, which names this one in winstar,backpack. No two signals share a bit.
  On an MCP23017 they are all on one port; port B has bits 8 to 15.

properties:
  compatible:
    enum:
      - winstar,mcp23008-backpack
      - winstar,mcp23017-backpack
      - winstar,pcf8574-backpack

  reg:
    maxItems: 1

  winstar,data-pins:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: The bits of DB4 to DB7.
    minItems: 4
    maxItems: 4
    items:
      maximum: 15

  winstar,rs-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The bit of RS.
    maximum: 15

  winstar,rw-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The bit of R/W, which is held low. A module of four rows and more than 20
      columns has its second enable line here, and R/W tied to ground.
    maximum: 15

  winstar,enable-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The bit of E.
    maximum: 15

  winstar,backlight-pin:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: The switch of the backlight.
    items:
      - description: Its bit
        maximum: 15
      - description: 1 if low is on
        maximum: 1

  winstar,led-mask:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Spare pins that light the backlight's colours while low. They are held high
      while the display's light is off. Other spare pins are inputs, pulled up.
    maximum: 0xffff

required:
  - compatible
  - reg
  - winstar,data-pins
  - winstar,rs-pin
  - winstar,enable-pin

allOf:
  - if:
      properties:
        compatible:
          not:
            contains:
              const: winstar,mcp23017-backpack
    then:
      properties:
        winstar,led-mask: false
      patternProperties:
        '^winstar,(rs|rw|enable)-pin$':
          maximum: 7

additionalProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        backpack: backpack@27 {
            compatible = "winstar,pcf8574-backpack";
            reg = <0x27>;
            winstar,data-pins = <4 5 6 7>;
            winstar,rs-pin = <0>;
            winstar,rw-pin = <1>;
            winstar,enable-pin = <2>;
            winstar,backlight-pin = <3 0>;
        };
    };

    auxdisplay {
        compatible = "winstar,wh1602a", "sitronix,st7066u";
        winstar,backpack = <&backpack>;
    };
