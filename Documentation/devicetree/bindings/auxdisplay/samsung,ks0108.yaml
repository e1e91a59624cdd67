# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/samsung,ks0108.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Samsung KS0108 graphic LCD controller

maintainers:
  - Winstarlcd maintainers <maintainers@users.noreply.winstarlcd.example>

description:
  One to three KS0108 or NT7108 side by side on one bus, each driving 64x64
  dots.

allOf:
  - $ref: winstar,lcd-graphic.yaml#

properties:
  compatible:
    oneOf:
      - items:
          - const: winstar,wg12864a
          - const: samsung,ks0108
      - const: samsung,ks0108

  enable-gpios:
    description: The E line.
    maxItems: 1

  cs-gpios:
    description:
      The chip selects. Without winstar,cs-codes there is one for each chip,
      from left to right.
    minItems: 1
    maxItems: 3

  winstar,cs-codes:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      For a module that decodes its chip selects, the logical levels that
      select each chip, from left to right. Bit n is entry n of cs-gpios.
    minItems: 1
    maxItems: 3
    items:
      maximum: 7

  winstar,busy-time-us:
    default: 20

required:
  - compatible
  - cs-gpios

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "winstar,wg12864a", "samsung,ks0108";
        data-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>, <&gpio 27 GPIO_ACTIVE_HIGH>,
                     <&gpio 22 GPIO_ACTIVE_HIGH>, <&gpio 5 GPIO_ACTIVE_HIGH>,
                     <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 13 GPIO_ACTIVE_HIGH>,
                     <&gpio 19 GPIO_ACTIVE_HIGH>, <&gpio 26 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 21 GPIO_ACTIVE_HIGH>;
        cs-gpios = <&gpio 23 GPIO_ACTIVE_HIGH>, <&gpio 24 GPIO_ACTIVE_HIGH>;
    };
