# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/winstar,lcd-graphic.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of graphic LCD modules

maintainers:
  - Winstarlcd maintainers <maintainers@users.noreply.winstarlcd.example>

select: false

allOf:
  - $ref: winstar,lcd-parallel.yaml#

properties:
  data-gpios:
    description: DB0 to DB7.
    minItems: 8
    maxItems: 8

  reset-gpios:
    description: The RES line, which is active low.
    maxItems: 1

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Degrees by which the module is turned anticlockwise.
    enum: [ 0, 90, 180, 270 ]
    default: 0

  width-mm:
    description: Width of the active area, before any rotation.

  height-mm:
    description: Height of the active area, before any rotation.

additionalProperties: true
