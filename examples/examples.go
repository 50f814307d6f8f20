// Package examples holds the example programs, grammars and scanners, for the
// playground's menu.
package examples

import "embed"

// Files are the examples, under the names that they have in this folder.
//
//go:embed *.drg *.tig grammars scanners
var Files embed.FS
