// SPDX-License-Identifier: GPL-2.0-only

#include <qrencode.h>

#include "../common/codecs.h"

static struct qr_code encode(const char *text, int level)
{
	const QRcode *code = QRcode_encodeString(text, 0, QR_ECLEVEL_L + level, QR_MODE_8, 1);

	return code ? (struct qr_code){ code->width, code->data } : (struct qr_code){ };
}

const struct qr_encoder winstar_qr_encoder = { encode };
