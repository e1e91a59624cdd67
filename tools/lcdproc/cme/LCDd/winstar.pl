# SPDX-License-Identifier: GPL-2.0-only
# The section [winstar] of LCDd.conf, for cme.
use strict;
use warnings;

return [
    {
        name    => 'LCDd::winstar',
        element => [
            Display => {
                type        => 'leaf',
                value_type  => 'uniline',
                description => 'A name that "winstar-lcd list" shows. The default is the first.',
            },
            Charset => {
                type        => 'leaf',
                value_type  => 'uniline',
                description => 'The 8-bit encoding of the clients, by a name that iconv knows.',
            },
            [qw(Brightness OffBrightness)] => {
                type        => 'leaf',
                value_type  => 'uniline',
                description => 'The level of a dimmer while the light is on, or off: 0 to 1000.',
            },
        ],
    },
];
