# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Bash completion. Options, modules, parameters, displays and settings are asked of the command.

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

# A word of the line without its quotes and tilde, and with nothing run
_winstar_lcd_literal() {
	local word=${1//[\"\'\\]/}
	printf '%s' "${word/#\~\//$HOME/}"
}

_winstar_lcd_ask() {
	"$(_winstar_lcd_literal "${words[0]}")" "${context[@]}" "$@" 2>/dev/null
}

_winstar_lcd_options() {
	_winstar_lcd_offer < <(_winstar_lcd_ask ${1:+"$1"} --help | sed -n 's/^  [- ].. \(--[a-z-]*\).*/\1/p')
}

_winstar_lcd_displays() {
	local name
	_winstar_lcd_ask list | tail -n +2 | while read -r _ name _; do
		printf '%q\n' "$name"
	done
}

_winstar_lcd_value() {
	case $1 in
	-d | -sd | --display) _winstar_lcd_offer < <(_winstar_lcd_displays) ;;
	-e | --encoding) _winstar_lcd_offer < <(iconv -l | tr -d / | tr '[:upper:]' '[:lower:]') ;;
	-f | --font) _filedir '@(psf|gz|bdf|pcf|[ot]tf|otb|ttc|woff)' ;;
	--size) _winstar_lcd_words fit ;;
	-r | --root) _filedir -d ;;
	--align) _winstar_lcd_words left center right ;;
	-t | --delay | --row | --bar | --for | --glyph | --qr) ;;
	*) return 1 ;;
	esac
	return 0
}

# From lines "NAME=CHOICE, CHOICE": the names, or after NAME= its choices of one word
_winstar_lcd_assignment() {
	local name=${cur%%=*}
	if [[ $cur == *=* ]]; then
		cur=${cur#*=}
		_winstar_lcd_offer < <(awk -F= -v name="$name" '$1 == name { print $2 }' |
			sed 's/, /\n/g' | grep -v ' ' | sort -u)
	else
		_winstar_lcd_offer < <(sed 's/=.*/=/' | sort -u)
	fi
}

_winstar_lcd_settings() {
	_winstar_lcd_ask set ${display:+--display "$display"} |
		sed -n 's/ (saved: .*//; s/;[^:]*$//; s/^  \([a-z_]*=\).*: /\1/p'
}

_winstar_lcd_parameters() {
	_winstar_lcd_ask enable "$module" --help | sed -n 's/on or off/one of on off/
		s/^  \([a-z0-9_-]\+\) .*one of \(.*\)/\1=\2/; T other; s/ /, /gp; d
		:other; s/^  \([a-z0-9_-]\+\) .*/\1=/p'
}

_winstar_lcd() {
	# shellcheck disable=SC2034
	local cur prev words cword split verb='' module='' display='' ended='' context=() i word value
	_init_completion -s || return

	for ((i = 1; i < cword; i++)); do
		word=${words[i]} value=${words[i]#*=}
		case $word in
		--) ended=1 ;;
		-[defrt] | -[kns][defrt] | --display | --encoding | --font | --root | --delay | --align | --row | --bar | --size | --for | --glyph | --qr)
			((++i < cword)) || break
			value=${words[i]} ;;
		-*) ;;
		*) [[ $verb ]] && module=${module:-$word} || verb=$word ;;
		esac
		case $word in
		-d | -sd | --display*) display=$(_winstar_lcd_literal "$value") ;;
		-r | --root*) context=(--root "$(_winstar_lcd_literal "$value")") ;;
		esac
	done

	_winstar_lcd_value "$prev" && return
	if [[ $cur == -* && ! $ended ]]; then
		_winstar_lcd_options "$verb"
		return
	fi

	case $verb:$module in
	:) _winstar_lcd_offer < <(_winstar_lcd_ask --help | sed -n 's/^  \([a-z]\+\) .*/\1/p') ;;
	enable: | disable:)
		_winstar_lcd_offer < <(_winstar_lcd_ask --help | sed -n 's/^Modules: //p' | tr -s ', ' '\n') ;;
	enable:*) _winstar_lcd_assignment < <(_winstar_lcd_parameters) ;;
	disable:*) _winstar_lcd_assignment <<<instance= ;;
	set:*) _winstar_lcd_assignment < <(_winstar_lcd_settings) ;;
	restore:) _winstar_lcd_words console ;;
	run:) _winstar_lcd_offer < <(compgen -c -- "$cur") ;;
	print: | run:*) _filedir ;;
	image:) _filedir '@(png|p[abgnp]m|jp?(e)g|gif|bmp|ico|x[bp]m|svg|tif?(f))' ;;
	esac
}

complete -F _winstar_lcd winstar-lcd
