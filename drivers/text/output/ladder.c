// SPDX-License-Identifier: GPL-2.0-only
/*
 * A sentence in Greek or Cyrillic often needs more drawings than there are
 * slots. So the screen as a whole goes down a ladder until it fits: the exact
 * letters, near shapes, capitals, look-alikes, and at last Latin for whole
 * words. It climbs back only for a new text, and so cannot flip between forms.
 */

#include <linux/bitops.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "ladder.h"
#include "../../charset/tables.h"

#define GREEK_FIRST	0x386
#define GREEK_STOP	0x387
#define GREEK_MU	0x3bc
#define GREEK_LAST	0x3ce
#define CYRILLIC_FIRST	0x400
#define CYRILLIC_LAST	0x4ff

/* A row that gains and loses no more letters than this has the same text. */
#define MAX_STEP	3
/* A text's form is chosen anew once programs free this many slots; one may be a blinking icon. */
#define RETRY_SLOTS	2
/* How much of a ticker is tried out in advance; this bounds the time that it takes. */
#define REHEARSAL_STEPS	128U

struct speller {
	const struct text_panel *panel;
	u32 (*cells)[TEXT_MAX_COLUMNS];
	struct text_form *form;
	unsigned int slots;
	/* The different characters that need a slot */
	u32 needs[TEXT_MAX_ROWS * TEXT_MAX_COLUMNS];
	unsigned int count;
	/* The form has just been forgotten */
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

static bool has_cyrillic(const struct speller *s)
{
	for (int row = 0; row < s->panel->rows; row++)
		for (int x = 0; x < s->panel->columns; x++)
			if (is_cyrillic(s->cells[row][x] & ~TEXT_LETTER))
				return true;

	return false;
}

/* A lone Greek letter in another alphabet is a sign, and the μ of μs must keep its case. */
static bool is_letter(const struct speller *s, const u32 *cells, int x, bool amid_cyrillic)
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
static bool spell_mark_row(struct speller *s, int row, struct text_letters *letters)
{
	u32 *cells = s->cells[row];
	bool used = false, amid_cyrillic = has_cyrillic(s);

	letters->count = 0;
	for (int x = 0; x < s->panel->columns; x++) {
		used |= (cells[x] & ~TEXT_RAW) != ' ';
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

/* Whether a small edit or a step of scrolling, between labels that stay, leads from @a to @b */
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
static bool spell_follow_row(struct text_spelling *spelling, int row,
			     const struct text_letters *now)
{
	struct text_letters *first = &spelling->first[row], *last = &spelling->last[row];
	bool again = first->count && now->count && same_text(first, now);
	bool fresh = !again && !same_text(last, now);

	if (fresh || !first->count) {
		*first = *now;
		spelling->moving &= ~BIT(row);
	} else if (now->count != last->count ||
		   memcmp(now->chars, last->chars, now->count * sizeof(*now->chars))) {
		spelling->moving |= BIT(row);
	}
	*last = *now;

	return fresh;
}

/* Mark the letters, and reset the form for a new text or ROM. Returns whether there are any. */
static bool spell_follow(struct speller *s, struct text_spelling *spelling)
{
	bool fresh = spelling->rom != s->panel->rom, any = false;
	unsigned int lost = TEXT_SLOTS - s->slots;
	struct text_form *form = s->form;
	struct text_letters now;

	/* A blank row may be half of a rewrite, so it changes nothing. */
	for (int row = 0; row < s->panel->rows; row++) {
		if (spell_mark_row(s, row, &now))
			fresh |= spell_follow_row(spelling, row, &now);
		any |= now.count;
		fresh |= spelling->rehearsed[row] != spelling->tickers[row].hash;
		spelling->rehearsed[row] = spelling->tickers[row].hash;
	}

	if (fresh || (lost + RETRY_SLOTS <= form->lost_slots && !spelling->retried)) {
		memset(form, 0, sizeof(*form));
		spelling->retried = !fresh;
		spelling->rom = s->panel->rom;
		s->restarted = true;
	}
	if (any)
		form->lost_slots = max_t(unsigned int, form->lost_slots, lost);

	return any;
}

static u32 spell_shape(const struct speller *s, u32 cell)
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

static u32 *spell_find_need(struct speller *s, u32 ch)
{
	for (unsigned int i = 0; i < s->count; i++)
		if (s->needs[i] == ch)
			return &s->needs[i];

	return NULL;
}

static bool spell_costs_a_slot(struct speller *s, u32 ch)
{
	return winstar_text_rom_code(s->panel->rom, ch) < 0 && !spell_find_need(s, ch) &&
	       winstar_text_glyph(ch);
}

static void spell_need(struct speller *s, u32 ch)
{
	if (spell_costs_a_slot(s, ch))
		s->needs[s->count++] = ch;
}

static void spell_need_letters(struct speller *s, const u32 *cells, int length)
{
	for (int x = 0; x < length; x++)
		if (cells[x] & TEXT_LETTER)
			spell_need(s, spell_shape(s, cells[x]));
}

static unsigned int spell_count_letters(struct speller *s)
{
	s->count = 0;
	for (int row = 0; row < s->panel->rows; row++)
		if (!(s->form->latin_rows & BIT(row)))
			spell_need_letters(s, s->cells[row], s->panel->columns);

	return s->count;
}

/* Everything else that is drawn, accented Latin included */
static unsigned int spell_count_signs(struct speller *s)
{
	s->count = 0;
	for (int row = 0; row < s->panel->rows; row++)
		for (int x = 0; x < s->panel->columns; x++)
			if (!(s->cells[row][x] & (TEXT_LETTER | TEXT_RAW)))
				spell_need(s, s->cells[row][x]);

	return s->count;
}

/* Take the swaps of a rung that save a slot, until @spare slots are left over. */
static bool spell_swap(struct speller *s, enum text_rung rung, unsigned int spare)
{
	for (unsigned int i = 0; i < winstar_text_swap_count && s->count + spare > s->slots; i++) {
		const struct text_swap *swap = &winstar_text_swaps[i];
		u32 *need = swap->rung == rung ? spell_find_need(s, swap->from) : NULL;

		if (need && !spell_costs_a_slot(s, swap->to)) {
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
static void spell_descend(struct speller *s, bool moving)
{
	unsigned int signs = spell_count_signs(s), small;
	struct text_form before;

	spell_count_letters(s);
	if (!s->form->capitals) {
		if (spell_swap(s, TEXT_NEAR_SMALL, signs))
			return;

		before = *s->form;
		small = s->count;
		s->form->capitals = true;
		s->form->swaps = 0;
		s->form->peak = 0;
		if (spell_count_letters(s) >= small && small <= s->slots && !moving) {
			*s->form = before;
			return;
		}
	}

	spell_swap(s, TEXT_NEAR_CAPITAL, signs);
	spell_swap(s, TEXT_LOOKALIKE, 0);
}

static u32 spell_latin(u32 ch)
{
	/* Its usual stand-in is the micro sign's. */
	if (ch == GREEK_MU)
		return 'm';

	while (ch > '~')
		ch = winstar_text_plainer(ch);

	return ch ?: '?';
}

/* Write a run of cells in the chosen form if it fits and @may, and else in Latin. */
static bool spell_run(struct speller *s, u32 *cells, int length, bool may)
{
	unsigned int before = s->count;
	bool fits;

	if (may)
		spell_need_letters(s, cells, length);
	fits = may && s->count <= s->slots;
	if (!fits)
		s->count = before;

	for (int x = 0; x < length; x++)
		if (cells[x] & TEXT_LETTER)
			cells[x] = fits ? spell_shape(s, cells[x]) | TEXT_LETTER :
					  spell_latin(cells[x] & ~TEXT_LETTER);

	return fits;
}

static void spell_words(struct speller *s, int row)
{
	bool may = !(s->form->latin_rows & BIT(row));
	u32 *cells = s->cells[row];

	for (int start = 0, end; start < s->panel->columns; start = end + 1) {
		/* Ukrainian has apostrophes inside words. */
		for (end = start; end < s->panel->columns; end++)
			if (!(cells[end] & TEXT_LETTER) && cells[end] != '\'')
				break;
		spell_run(s, cells + start, end - start, may);
	}
}

/*
 * A word that scrolls would change its alphabet as its letters came and went,
 * so a moving row goes to Latin whole and for good. Rows that stand still are
 * served first, so that it cannot disturb them.
 */
static void spell_rows(struct speller *s, unsigned int moving)
{
	s->count = 0;
	for (int row = 0; row < s->panel->rows; row++)
		if (!(moving & BIT(row)))
			spell_words(s, row);

	for (int row = 0; row < s->panel->rows; row++)
		if (moving & BIT(row) &&
		    !spell_run(s, s->cells[row], s->panel->columns,
			       !(s->form->latin_rows & BIT(row))))
			s->form->latin_rows |= BIT(row);
}

static void spell_screen(struct speller *s, unsigned int moving)
{
	spell_descend(s, moving);
	spell_rows(s, moving);
	s->form->peak = max_t(unsigned int, s->form->peak, s->count);
}

static bool ticker_has_letters(const struct text_ticker *ticker)
{
	for (unsigned int i = 0; i < ticker->length; i++)
		if (is_greek(ticker->cells[i]) || is_cyrillic(ticker->cells[i]))
			return true;

	return false;
}

static void spell_stage_row(struct speller *s, int row, const struct text_ticker *ticker,
			    unsigned int step)
{
	struct text_letters letters;

	for (int x = 0; x < s->panel->columns; x++) {
		unsigned int at = (step + x) % ticker->period;

		s->cells[row][x] = at < ticker->length ?
				   winstar_text_nearest(s->panel->rom, ticker->cells[at]) : ' ';
	}
	spell_mark_row(s, row, &letters);
}

/* Go as far down the ladder at once as the tickers would force step by step. */
static noinline void spell_rehearse(struct speller *s, struct text_spelling *spelling)
{
	u32 stage[TEXT_MAX_ROWS][TEXT_MAX_COLUMNS], (*glass)[TEXT_MAX_COLUMNS] = s->cells;
	const struct text_ticker *tickers = spelling->tickers;
	unsigned int steps = 0;

	for (int row = 0; row < s->panel->rows; row++) {
		if (ticker_has_letters(&tickers[row])) {
			steps = max(steps, tickers[row].period);
			spelling->moving |= BIT(row);
		}
	}

	steps = min_t(unsigned int, steps, REHEARSAL_STEPS);

	/* Up to twice, since capitals that a late step brings may not fit an early one. */
	s->cells = stage;
	for (unsigned int step = 0, end = steps; step < end; step++) {
		struct text_form before = *s->form;

		memcpy(stage, glass, s->panel->rows * sizeof(*stage));
		for (int row = 0; row < s->panel->rows; row++)
			if (tickers[row].length)
				spell_stage_row(s, row, &tickers[row], step % steps);
		spell_screen(s, spelling->moving);

		if (before.capitals != s->form->capitals || before.swaps != s->form->swaps ||
		    before.latin_rows != s->form->latin_rows)
			end = min_t(unsigned int, step + 1 + steps, 2 * steps);
		if (spelling->checkpoint)
			spelling->checkpoint(spelling);
	}
	s->cells = glass;
}

/**
 * winstar_text_spell() - rewrite a screen's Greek and Cyrillic so that they fit the slots
 * @spelling: carried from frame to frame
 * @panel: the module
 * @slots: how many are not showing a program's glyph
 * @cells: the glass; its letters are replaced, and marked with %TEXT_LETTER
 *
 * Return: how many of the slots other characters may have.
 */
unsigned int winstar_text_spell(struct text_spelling *spelling, const struct text_panel *panel,
				unsigned int slots, u32 cells[][TEXT_MAX_COLUMNS])
{
	struct text_form *form = &spelling->form;
	struct speller s = { .panel = panel, .cells = cells, .form = form, .slots = slots };
	bool any = spell_follow(&s, spelling);

	s.slots = min_t(unsigned int, slots, TEXT_SLOTS - form->lost_slots);
	if (s.restarted)
		spell_rehearse(&s, spelling);
	if (!any)
		return slots;

	spell_screen(&s, spelling->moving);

	return slots - min_t(unsigned int, form->peak, slots);
}
