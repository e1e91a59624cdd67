# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/winstar,lcd-parallel.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of LCD modules on a 6800 bus

maintainers:
  - Winstarlcd maintainers <maintainers@users.noreply.winstarlcd.example>

select: false

allOf:
  - $ref: winstar,lcd-common.yaml#

properties:
  rs-gpios:
    description: The register select line, also called D/I or A0.
    maxItems: 1

  rw-gpios:
    description: The R/W line. Absent where R/W is tied to ground.
    maxItems: 1

  winstar,edge-time-ns:
    description:
      How long a line may take to settle, as behind a level shifter. It is added
      to every time of the bus.
    default: 1000
    maximum: 50000

  winstar,read-back:
    type: boolean
    description:
      The board tolerates the module driving the data lines, which it does at
      its own supply voltage. Without this property R/W never goes high.

dependencies:
  winstar,read-back: [ rw-gpios ]

if:
  not:
    required:
      - winstar,backpack
then:
  required:
    - data-gpios
    - enable-gpios
    - rs-gpios

additionalProperties: true
