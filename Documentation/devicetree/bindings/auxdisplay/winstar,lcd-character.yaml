# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/winstar,lcd-character.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of character LCD modules

maintainers:
  - Winstarlcd maintainers <maintainers@users.noreply.winstarlcd.example>

select: false

properties:
  display-width-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Cells in a row.
    minimum: 8
    maximum: 40

  display-height-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Rows of cells.
    minimum: 1
    maximum: 4

  winstar,character-rom:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The font in the controller's ROM, by its maker's code. The default is
      0d for an ST7032 and a00 for other LCDs. The last four are a WS0010's font
      tables, of which japanese is the default and the western ones need eight
      data lines.
    enum: [ a00, a02, 0b, 0d, cyrillic, japanese, russian, western1, western2 ]

additionalProperties: true
