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
        ],
    },
];
