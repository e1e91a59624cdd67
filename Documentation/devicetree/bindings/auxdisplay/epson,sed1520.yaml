# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/epson,sed1520.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Epson SED1520 graphic LCD controller

maintainers:
  - Winstarlcd maintainers <maintainers@users.noreply.winstarlcd.example>

description:
  Two SED1520 or SBN1661G side by side on one bus, each driving 61x32 dots.

allOf:
  - $ref: winstar,lcd-graphic.yaml#

properties:
  compatible:
    oneOf:
      - items:
          - const: winstar,wg12232d
          - const: epson,sed1520
      - const: epson,sed1520

  enable-gpios:
    items:
      - description: E1, of the left half
      - description: E2, of the right half

  winstar,mirror-left:
    type: boolean
    description: The left chip's columns are wired from right to left.

  winstar,mirror-right:
    type: boolean
    description: The right chip's columns are wired from right to left.

required:
  - compatible

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "winstar,wg12232d", "epson,sed1520";
        data-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>, <&gpio 27 GPIO_ACTIVE_HIGH>,
                     <&gpio 22 GPIO_ACTIVE_HIGH>, <&gpio 5 GPIO_ACTIVE_HIGH>,
                     <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 13 GPIO_ACTIVE_HIGH>,
                     <&gpio 19 GPIO_ACTIVE_HIGH>, <&gpio 26 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 21 GPIO_ACTIVE_HIGH>, <&gpio 16 GPIO_ACTIVE_HIGH>;
    };
