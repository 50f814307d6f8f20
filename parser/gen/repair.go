package gen

import _ "embed" // for the template

//go:embed repair.tmpl
var repairTemplate string
