# SPDX-License-Identifier: GPL-2.0-only
# Whenever Debian's lcdproc is installed or upgraded, cme rewrites LCDd.conf and
# drops what its model does not know. This adds our driver to that model.
use strict;
use warnings;

return [
    {
        name    => 'LCDd',
        element => [ winstar => { type => 'node', config_class_name => 'LCDd::winstar' } ],
    },
    {
        name    => 'LCDd::server',
        element => [ Driver => { choice => ['winstar'] } ],
    },
];
