// SPDX-License-Identifier: GPL-2.0-only
/*
 * A sentence in Greek or Cyrillic often needs more glyphs than there are slots. The whole
 * screen then falls back, one stage at a time, until it fits:
 *
 *   1. the exact letters
 *   2. shapes that are nearly the same, such as k for the Cyrillic ka
 *   3. capitals, many of which are in the ROM as Latin letters
 *   4. look-alikes, such as 3 for the capital ze
 *   5. Latin letters of the same sound, for whole words
 *
 * The stage that a text has reached is its "form". Only a new text starts again from
 * the first stage, so a text that scrolls or blinks never flips between two forms.
 */

#include <linux/bitops.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "fallback.h"
#include "../../charset/tables.h"

#define GREEK_FIRST	0x386
#define GREEK_STOP	0x387
#define GREEK_MU	0x3bc
#define GREEK_LAST	0x3ce
#define CYRILLIC_FIRST	0x400
#define CYRILLIC_LAST	0x4ff

/* A row that has gained or lost no more letters than this still has the same text. */
#define MAX_STEP	3
/* A form is chosen again when programs free this many slots. One slot may be a blinking icon. */
#define RETRY_SLOTS	2
/* How much of a ticker is tried out in advance; this bounds the time that it takes. */
#define LOOK_AHEAD_STEPS	128U

struct fitter {
	const struct text_panel *panel;
	u32 (*cells)[TEXT_MAX_COLUMNS];
	struct text_form *form;
	unsigned int slots;
	/* The different characters that need a slot */
	u32 needs[TEXT_MAX_ROWS * TEXT_MAX_COLUMNS];
	unsigned int count;
	/* The form has just been reset. */
	bool restarted;
};

static bool is_greek(u32 ch)
{
	return ch >= GREEK_FIRST && ch <= GREEK_LAST && ch != GREEK_STOP;
}

static bool is_cyrillic(u32 ch)
{
	return ch >= CYRILLIC_FIRST && ch <= CYRILLIC_LAST;
}

static bool is_latin(u32 ch)
{
	return (ch >= 'A' && ch <= 'Z') || (ch >= 'a' && ch <= 'z');
}

static bool has_cyrillic(const struct fitter *s)
{
	for (int row = 0; row < s->panel->rows; row++)
		for (int x = 0; x < s->panel->columns; x++)
			if (is_cyrillic(s->cells[row][x] & ~TEXT_LETTER))
				return true;

	return false;
}

/* A lone Greek letter in another alphabet is a sign, and the μ of μs must keep its case. */
static bool is_letter(const struct fitter *s, const u32 *cells, int x, bool amid_cyrillic)
{
	u32 before, after;

	if (!is_greek(cells[x]))
		return is_cyrillic(cells[x]);

	before = x ? cells[x - 1] & ~TEXT_LETTER : ' ';
	after = x + 1 < s->panel->columns ? cells[x + 1] : ' ';

	return is_greek(before) || is_greek(after) ||
	       !(is_latin(before) || is_latin(after) || amid_cyrillic);
}

/* Mark the letters of a row and list them. Returns false if the row is blank. */
static bool fit_mark_row(struct fitter *s, int row, struct text_letters *letters)
{
	u32 *cells = s->cells[row];
	bool used = false, amid_cyrillic = has_cyrillic(s);

	letters->count = 0;
	for (int x = 0; x < s->panel->columns; x++) {
		used |= (cells[x] & ~TEXT_ROM_CODE) != ' ';
		if (is_letter(s, cells, x, amid_cyrillic)) {
			letters->chars[letters->count++] = cells[x];
			cells[x] |= TEXT_LETTER;
		}
	}

	return used;
}

static bool scrolled_left(const u16 *from, int from_count, const u16 *to, int to_count)
{
	for (int gone = 1; gone <= MAX_STEP && gone < from_count; gone++) {
		int kept = from_count - gone;

		if (to_count >= kept && to_count <= kept + MAX_STEP &&
		    !memcmp(from + gone, to, kept * sizeof(*to)))
			return true;
	}

	return false;
}

/* Whether @b is @a after a small edit or a step of scrolling. Both ends may stand still. */
static bool same_text(const struct text_letters *a, const struct text_letters *b)
{
	const u16 *x = a->chars, *y = b->chars;
	int n = a->count, m = b->count;

	for (; n && m && *x == *y; n--, m--) {
		x++;
		y++;
	}
	while (n && m && x[n - 1] == y[m - 1]) {
		n--;
		m--;
	}

	return max(n, m) <= MAX_STEP || scrolled_left(x, n, y, m) || scrolled_left(y, m, x, n);
}

/* Returns whether the row has a new text. A title may scroll to its end and jump back. */
static bool fit_follow_row(struct text_fallback *fallback, int row, const struct text_letters *now)
{
	struct text_letters *first = &fallback->first[row], *last = &fallback->last[row];
	bool again = first->count && now->count && same_text(first, now);
	bool fresh = !again && !same_text(last, now);

	if (fresh || !first->count) {
		*first = *now;
		fallback->moving &= ~BIT(row);
	} else if (now->count != last->count ||
		   memcmp(now->chars, last->chars, now->count * sizeof(*now->chars))) {
		fallback->moving |= BIT(row);
	}
	*last = *now;

	return fresh;
}

/* Mark the letters, and reset the form for a new text or ROM. Returns whether there are any. */
static bool fit_follow(struct fitter *s, struct text_fallback *fallback)
{
	bool fresh = fallback->rom != s->panel->rom, any = false;
	unsigned int lost = TEXT_SLOTS - s->slots;
	struct text_form *form = s->form;
	struct text_letters now;

	/* A blank row may be half of a rewrite, so it changes nothing. */
	for (int row = 0; row < s->panel->rows; row++) {
		if (fit_mark_row(s, row, &now))
			fresh |= fit_follow_row(fallback, row, &now);
		any |= now.count;
		fresh |= fallback->tried_tickers[row] != fallback->tickers[row].hash;
		fallback->tried_tickers[row] = fallback->tickers[row].hash;
	}

	if (fresh || (lost + RETRY_SLOTS <= form->lost_slots && !fallback->retried)) {
		memset(form, 0, sizeof(*form));
		fallback->retried = !fresh;
		fallback->rom = s->panel->rom;
		s->restarted = true;
	}
	if (any)
		form->lost_slots = max_t(unsigned int, form->lost_slots, lost);

	return any;
}

static u32 fit_shape(const struct fitter *s, u32 cell)
{
	u32 ch = cell & ~TEXT_LETTER;

	if (s->form->capitals)
		ch = winstar_text_capital(ch);
	for (u64 swaps = s->form->swaps; swaps; swaps &= swaps - 1) {
		const struct text_swap *swap = &winstar_text_swaps[__ffs64(swaps)];

		if (ch == swap->from)
			ch = swap->to;
	}

	return ch;
}

static u32 *fit_find_need(struct fitter *s, u32 ch)
{
	for (unsigned int i = 0; i < s->count; i++)
		if (s->needs[i] == ch)
			return &s->needs[i];

	return NULL;
}

static bool fit_costs_a_slot(struct fitter *s, u32 ch)
{
	return winstar_text_rom_code(s->panel->rom, ch) < 0 && !fit_find_need(s, ch) &&
	       winstar_text_glyph(ch);
}

static void fit_need(struct fitter *s, u32 ch)
{
	if (fit_costs_a_slot(s, ch))
		s->needs[s->count++] = ch;
}

static void fit_need_letters(struct fitter *s, const u32 *cells, int length)
{
	for (int x = 0; x < length; x++)
		if (cells[x] & TEXT_LETTER)
			fit_need(s, fit_shape(s, cells[x]));
}

static unsigned int fit_count_letters(struct fitter *s)
{
	s->count = 0;
	for (int row = 0; row < s->panel->rows; row++)
		if (!(s->form->latin_rows & BIT(row)))
			fit_need_letters(s, s->cells[row], s->panel->columns);

	return s->count;
}

/* Count the signs that need a slot: all characters but Greek and Cyrillic letters. */
static unsigned int fit_count_signs(struct fitter *s)
{
	s->count = 0;
	for (int row = 0; row < s->panel->rows; row++)
		for (int x = 0; x < s->panel->columns; x++)
			if (!(s->cells[row][x] & (TEXT_LETTER | TEXT_ROM_CODE)))
				fit_need(s, s->cells[row][x]);

	return s->count;
}

/* Apply those of a stage's swaps that save a slot, until @spare slots are left over. */
static bool fit_swap(struct fitter *s, enum text_swap_stage stage, unsigned int spare)
{
	for (unsigned int i = 0; i < winstar_text_swap_count && s->count + spare > s->slots; i++) {
		const struct text_swap *swap = &winstar_text_swaps[i];
		u32 *need = swap->stage == stage ? fit_find_need(s, swap->from) : NULL;

		if (need && !fit_costs_a_slot(s, swap->to)) {
			*need = s->needs[--s->count];
			s->form->swaps |= BIT_ULL(i);
		}
	}

	return s->count + spare <= s->slots;
}

/*
 * To free slots for signs, letters may become capitals but not look-alikes. A text
 * that stands still keeps its small letters if capitals would free none.
 */
static void fit_choose_form(struct fitter *s, bool moving)
{
	unsigned int signs = fit_count_signs(s), lower_case_slots;
	struct text_form before;

	fit_count_letters(s);
	if (!s->form->capitals) {
		if (fit_swap(s, TEXT_NEAR_SMALL, signs))
			return;

		before = *s->form;
		lower_case_slots = s->count;
		s->form->capitals = true;
		s->form->swaps = 0;
		s->form->peak = 0;
		if (fit_count_letters(s) >= lower_case_slots &&
		    lower_case_slots <= s->slots && !moving) {
			*s->form = before;
			return;
		}
	}

	fit_swap(s, TEXT_NEAR_CAPITAL, signs);
	fit_swap(s, TEXT_LOOKALIKE, 0);
}

static u32 fit_latin(u32 ch)
{
	/* Its usual stand-in is u, as for the micro sign. */
	if (ch == GREEK_MU)
		return 'm';

	while (ch > '~')
		ch = winstar_text_plainer(ch);

	return ch ?: '?';
}

/* Write these cells in the chosen form, or in Latin if that does not fit or is not @allowed. */
static bool fit_run(struct fitter *s, u32 *cells, int length, bool allowed)
{
	unsigned int before = s->count;
	bool fits;

	if (allowed)
		fit_need_letters(s, cells, length);
	fits = allowed && s->count <= s->slots;
	if (!fits)
		s->count = before;

	for (int x = 0; x < length; x++)
		if (cells[x] & TEXT_LETTER)
			cells[x] = fits ? fit_shape(s, cells[x]) | TEXT_LETTER :
					  fit_latin(cells[x] & ~TEXT_LETTER);

	return fits;
}

static void fit_words(struct fitter *s, int row)
{
	bool allowed = !(s->form->latin_rows & BIT(row));
	u32 *cells = s->cells[row];

	for (int start = 0, end; start < s->panel->columns; start = end + 1) {
		/* Ukrainian has apostrophes inside words. */
		for (end = start; end < s->panel->columns; end++)
			if (!(cells[end] & TEXT_LETTER) && cells[end] != '\'')
				break;
		fit_run(s, cells + start, end - start, allowed);
	}
}

/*
 * A word that scrolls would change its alphabet as its letters came and went,
 * so a moving row goes to Latin whole and for good. Rows that stand still are
 * served first, so that it cannot disturb them.
 */
static void fit_rows(struct fitter *s, unsigned int moving)
{
	s->count = 0;
	for (int row = 0; row < s->panel->rows; row++)
		if (!(moving & BIT(row)))
			fit_words(s, row);

	for (int row = 0; row < s->panel->rows; row++)
		if (moving & BIT(row) &&
		    !fit_run(s, s->cells[row], s->panel->columns,
			       !(s->form->latin_rows & BIT(row))))
			s->form->latin_rows |= BIT(row);
}

static void fit_screen(struct fitter *s, unsigned int moving)
{
	fit_choose_form(s, moving);
	fit_rows(s, moving);
	s->form->peak = max_t(unsigned int, s->form->peak, s->count);
}

static bool ticker_has_letters(const struct text_ticker *ticker)
{
	for (unsigned int i = 0; i < ticker->length; i++)
		if (is_greek(ticker->cells[i]) || is_cyrillic(ticker->cells[i]))
			return true;

	return false;
}

static void fit_try_row(struct fitter *s, int row, const struct text_ticker *ticker,
			unsigned int step)
{
	struct text_letters letters;

	for (int x = 0; x < s->panel->columns; x++) {
		unsigned int at = (step + x) % ticker->period;

		s->cells[row][x] = at < ticker->length ?
				   winstar_text_nearest(s->panel->rom, ticker->cells[at]) : ' ';
	}
	fit_mark_row(s, row, &letters);
}

/* Try out each step of the scrolling lines now, so that the form does not change half way. */
static noinline void fit_look_ahead(struct fitter *s, struct text_fallback *fallback)
{
	u32 trial[TEXT_MAX_ROWS][TEXT_MAX_COLUMNS], (*glass)[TEXT_MAX_COLUMNS] = s->cells;
	const struct text_ticker *tickers = fallback->tickers;
	unsigned int steps = 0;

	for (int row = 0; row < s->panel->rows; row++) {
		if (ticker_has_letters(&tickers[row])) {
			steps = max(steps, tickers[row].period);
			fallback->moving |= BIT(row);
		}
	}

	steps = min_t(unsigned int, steps, LOOK_AHEAD_STEPS);

	/* Go round up to twice: a form that a late step forces may not fit an early step. */
	s->cells = trial;
	for (unsigned int step = 0, end = steps; step < end; step++) {
		struct text_form before = *s->form;

		memcpy(trial, glass, s->panel->rows * sizeof(*trial));
		for (int row = 0; row < s->panel->rows; row++)
			if (tickers[row].length)
				fit_try_row(s, row, &tickers[row], step % steps);
		fit_screen(s, fallback->moving);

		if (before.capitals != s->form->capitals || before.swaps != s->form->swaps ||
		    before.latin_rows != s->form->latin_rows)
			end = min_t(unsigned int, step + 1 + steps, 2 * steps);
		if (fallback->yield)
			fallback->yield(fallback);
	}
	s->cells = glass;
}

/**
 * winstar_text_fit_letters() - rewrite a screen's Greek and Cyrillic so that they fit the slots
 * @fallback: carried from frame to frame
 * @panel: the module
 * @slots: how many are not showing a program's glyph
 * @cells: the glass; its letters are replaced, and marked with %TEXT_LETTER
 *
 * Return: how many of the slots other characters may have.
 */
unsigned int winstar_text_fit_letters(struct text_fallback *fallback,
				      const struct text_panel *panel, unsigned int slots,
				      u32 cells[][TEXT_MAX_COLUMNS])
{
	struct text_form *form = &fallback->form;
	struct fitter s = { .panel = panel, .cells = cells, .form = form, .slots = slots };
	bool any = fit_follow(&s, fallback);

	s.slots = min_t(unsigned int, slots, TEXT_SLOTS - form->lost_slots);
	if (s.restarted)
		fit_look_ahead(&s, fallback);
	if (!any)
		return slots;

	fit_screen(&s, fallback->moving);

	return slots - min_t(unsigned int, form->peak, slots);
}
