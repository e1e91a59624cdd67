# SPDX-License-Identifier: GPL-2.0-only
"""The host's side of the simulator: kernels, guests and their displays."""
