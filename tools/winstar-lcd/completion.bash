# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Bash completion. Modules, parameters, displays and settings are asked of the command.

# Add those lines of the input that begin as the word does. Nothing in them is expanded.
_winstar_lcd_offer() {
	local line
	while IFS= read -r line; do
		[[ $line && $line == "$cur"* ]] && COMPREPLY+=("$line")
	done
	[[ ${COMPREPLY[0]-} == *= ]] && compopt -o nospace 2>/dev/null
	return 0
}

_winstar_lcd_words() {
	_winstar_lcd_offer < <(printf '%s\n' "$@")
}

_winstar_lcd_ask() {
	"${words[0]}" "${context[@]}" "$@" 2>/dev/null
}

_winstar_lcd_options() {
	case $1 in
	enable) _winstar_lcd_words --dry-run --keep --force ;;
	disable) _winstar_lcd_words --dry-run ;;
	test | restore) _winstar_lcd_words --display ;;
	set) _winstar_lcd_words --display --save ;;
	show) _winstar_lcd_words --display --row --align --bar --big --encoding --font ;;
	clear) _winstar_lcd_words --display --row --font ;;
	print) _winstar_lcd_words --display --follow --no-color --delay --encoding --font ;;
	image) _winstar_lcd_words --display --invert ;;
	status) _winstar_lcd_words --display --delay ;;
	esac
	_winstar_lcd_words --root --help --version
}

_winstar_lcd_displays() {
	local name
	_winstar_lcd_ask list | tail -n +2 | while read -r _ name _; do
		printf '%q\n' "$name"
	done
}

_winstar_lcd_value() {
	case $1 in
	-d | --display) _winstar_lcd_offer < <(_winstar_lcd_displays) ;;
	-e | --encoding) _winstar_lcd_offer < <(iconv -l | tr -d / | tr '[:upper:]' '[:lower:]') ;;
	-f | --font) _filedir psf ;;
	-r | --root) _filedir -d ;;
	--align) _winstar_lcd_words left center right ;;
	-t | --delay | --row | --bar) ;;
	*) return 1 ;;
	esac
	return 0
}

# The names, or after NAME= the single words among what it takes
_winstar_lcd_setting() {
	local name=${cur%%=*} list
	list=$(_winstar_lcd_ask set ${display:+--display "$display"})
	if [[ $cur != *=* ]]; then
		_winstar_lcd_offer < <(sed -n 's/^  \([a-z_]*=\).*/\1/p' <<<"$list" | sort -u)
	elif [[ $name != greeting && $name != farewell ]]; then
		cur=${cur#*=}
		_winstar_lcd_offer < <(grep -F "  $name=" <<<"$list" |
			sed 's/ (saved.*//; s/.*: //; s/;.*//; s/, /\n/g' | grep -v ' ' | sort -u)
	fi
}

_winstar_lcd() {
	# shellcheck disable=SC2034
	local cur prev words cword split verb='' module='' display='' context=() i word value
	_init_completion -s || return

	for ((i = 1; i < cword; i++)); do
		word=${words[i]} value=${words[i]#*=}
		case $word in
		-[defrt] | --display | --encoding | --font | --root | --delay | --align | --row | --bar)
			((++i < cword)) || break
			value=${words[i]} ;;
		-*) ;;
		*) [[ $verb ]] && module=${module:-$word} || verb=$word ;;
		esac
		case $word in
		-d | --display*) display=$value ;;
		-r | --root*) context=(--root "$value") ;;
		esac
	done

	_winstar_lcd_value "$prev" && return
	if [[ $cur == -* ]]; then
		_winstar_lcd_options "$verb"
		return
	fi

	case $verb:$module in
	:) _winstar_lcd_offer < <(_winstar_lcd_ask --help | sed -n 's/^  \([a-z]\+\) .*/\1/p') ;;
	enable: | disable:)
		_winstar_lcd_offer < <(_winstar_lcd_ask --help | sed -n 's/^Modules: //p' | tr -s ', ' '\n') ;;
	enable:*)
		_winstar_lcd_offer < <(_winstar_lcd_ask enable "$module" --help |
			sed -n 's/^  \([a-z][a-z0-9_]*\)[ =].*/\1=/p') ;;
	disable:*) _winstar_lcd_words instance= ;;
	set:*) _winstar_lcd_setting ;;
	restore:) _winstar_lcd_words console ;;
	print:) _filedir ;;
	image:) _filedir '@(png|p[abgnp]m)' ;;
	esac
}

complete -F _winstar_lcd winstar-lcd
