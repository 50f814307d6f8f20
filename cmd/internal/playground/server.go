// Package playground is the web server of dragonplay. It holds no compiler logic: each
// route hands a request to the packages that the dragonet command uses, under limits,
// and the page in the folder of that name lays the answers out.
package playground

import (
	"cmp"
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net"
	"net/http"
	"net/netip"
	"strings"

	"dragonet.example/dragonet/cmd/internal/format"
	"dragonet.example/dragonet/lexer/source"
)

//go:embed page
var page embed.FS

// Options adjusts [New].
type Options struct {
	// Draw turns DOT into SVG, and stops when its context ends.
	Draw func(ctx context.Context, dot []byte) ([]byte, error)

	// LoopbackOnly refuses requests that name any other host. That keeps a web site from
	// reaching the server by pointing a name of its own at this machine.
	LoopbackOnly bool
}

type server struct {
	Options
	mux      *http.ServeMux
	pictures pictureCache
	memory   memoryGuard

	// Each kind of work has its own pool, so that endless programs hold up nothing else.
	analyses, runs, drawings *pool
}

// New returns the playground's handler.
func New(options Options) http.Handler {
	s := &server{Options: options, mux: http.NewServeMux(), analyses: newPool(), runs: newPool(), drawings: newPool()}
	files, _ := fs.Sub(page, "page")
	s.mux.Handle("GET /", http.FileServerFS(files))
	s.mux.HandleFunc("GET /api/examples", func(w http.ResponseWriter, _ *http.Request) { send(w, http.StatusOK, listExamples()) })
	route(s, "table", s.analyses, formatTable)
	s.programRoutes()
	s.grammarRoutes()
	s.lexerRoutes()
	return s
}

func (s *server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	header := w.Header()
	header.Set("Content-Security-Policy", "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'")
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("Referrer-Policy", "same-origin")
	header.Set("Cache-Control", "no-cache")
	switch origin := r.Header.Get("Origin"); {
	case s.LoopbackOnly && !isLoopback(r.Host):
		send(w, http.StatusForbidden, reply{Message: "This playground answers only to localhost."})
	case origin != "" && origin != "http://"+r.Host && origin != "https://"+r.Host:
		send(w, http.StatusForbidden, reply{Message: "This playground answers only to its own page."})
	default:
		s.mux.ServeHTTP(w, r)
	}
}

func isLoopback(hostAndPort string) bool {
	host, _, err := net.SplitHostPort(hostAndPort)
	if err != nil {
		host = strings.Trim(hostAndPort, "[]")
	}
	address, _ := netip.ParseAddr(host)
	return strings.EqualFold(host, "localhost") || address.IsLoopback()
}

// A reply is the answer to any request. Each route fills in the parts that it has.
type reply struct {
	Diagnostics []format.Diagnostic `json:"diagnostics,omitempty"`
	Message     string              `json:"message,omitempty"` // why there is no result
	Result      json.RawMessage     `json:"result,omitempty"`
	Blocks      []format.Block      `json:"blocks,omitempty"`
	SVG         string              `json:"svg,omitempty"`
}

func (r *reply) report(list source.Diagnostics) {
	r.Diagnostics = append(r.Diagnostics, format.NewDiagnostics(list)...)
}

// route serves POST /api/name with a function of the request's JSON, run in a pool.
func route[Request any](s *server, name string, workers *pool, answer func(context.Context, *Request, *reply) error) {
	s.mux.HandleFunc("POST /api/"+name, func(w http.ResponseWriter, r *http.Request) {
		var request Request
		body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxRequest))
		if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
			send(w, http.StatusRequestEntityTooLarge, reply{Message: fmt.Sprintf("The playground takes up to %d KiB. Use the dragonet command for more.", maxRequest>>10)})
			return
		}
		if err := cmp.Or(err, json.Unmarshal(body, &request)); err != nil {
			send(w, http.StatusBadRequest, reply{Message: "The request is not valid: " + err.Error()})
			return
		}
		var result reply
		err = workers.run(r.Context(), &s.memory, func(ctx context.Context) error { return answer(ctx, &request, &result) })
		if errors.Is(err, errBusy) {
			w.Header().Set("Retry-After", "1")
			send(w, http.StatusServiceUnavailable, reply{Message: sentence(err)})
			return
		}
		if list, ok := errors.AsType[source.Diagnostics](err); ok {
			result.report(list)
		} else if d, ok := errors.AsType[source.Diagnostic](err); ok {
			result.report(source.Diagnostics{d})
		} else if err != nil {
			result.Message = sentence(err)
		}
		send(w, http.StatusOK, result)
	})
}

func sentence(err error) string {
	text := err.Error()
	return strings.ToUpper(text[:1]) + text[1:] + "."
}

func send[T any](w http.ResponseWriter, status int, value T) {
	// Marshal also refuses a result that is nested too deeply for a page.
	body, err := json.Marshal(value)
	if err != nil || len(body) > maxReply {
		body, _ = json.Marshal(reply{Message: sentence(errTooLarge)})
	}
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	w.Write(body)
}
