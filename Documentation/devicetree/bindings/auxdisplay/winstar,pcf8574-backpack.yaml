# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/winstar,pcf8574-backpack.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: A PCF8574 whose pins all belong to a character LCD

maintainers:
  - Winstarlcd maintainers <maintainers@users.noreply.winstarlcd.example>

description:
  The I2C backpack of an HD44780-compatible module. The module has a node of its
  own, which names this one in winstar,backpack. No two signals share a bit.

properties:
  compatible:
    const: winstar,pcf8574-backpack

  reg:
    maxItems: 1

  winstar,data-pins:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: The bits of DB4 to DB7.
    minItems: 4
    maxItems: 4
    items:
      maximum: 7

  winstar,rs-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The bit of RS.
    maximum: 7

  winstar,rw-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The bit of R/W, which is held low. A module of four rows and more than 20
      columns has its second enable line here, and R/W tied to ground.
    maximum: 7

  winstar,enable-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The bit of E.
    maximum: 7

  winstar,backlight-pin:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: The switch of the backlight.
    items:
      - description: Its bit
        maximum: 7
      - description: 1 if low is on
        maximum: 1

required:
  - compatible
  - reg
  - winstar,data-pins
  - winstar,rs-pin
  - winstar,enable-pin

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
