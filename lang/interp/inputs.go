package interp

import (
	"fmt"
	"strconv"
	"strings"

	"dragonet.example/dragonet/irgen/tac"
)

// parseInputs returns the value of each input of the program, by name.
func parseInputs(globals []tac.Global, args []string) (map[string]word, error) {
	wanted := map[string]bool{}
	for _, g := range globals {
		if g.Input {
			wanted[g.Name] = true
		}
	}
	values := map[string]word{}
	for _, arg := range args {
		name, text, isPair := strings.Cut(arg, "=")
		_, repeated := values[name]
		value, err := strconv.ParseInt(text, 10, 64)
		switch {
		case !isPair:
			return nil, inputError(fmt.Sprintf(tac.InputNotPair, arg))
		case !wanted[name]:
			return nil, inputError(fmt.Sprintf(tac.InputUnknown, name))
		case repeated:
			return nil, inputError(fmt.Sprintf(tac.InputRepeated, name))
		case err != nil:
			return nil, inputError(fmt.Sprintf(tac.InputNotInt, arg))
		}
		values[name] = value
	}
	for _, g := range globals {
		if _, given := values[g.Name]; g.Input && !given {
			return nil, inputError(fmt.Sprintf(tac.InputMissing, g.Name, g.Name))
		}
	}
	return values, nil
}

func inputError(cause string) error { return &Error{Cause: cause, Input: true} }
