// Talking to the server.

export async function post(route, request, signal) {
  try {
    const response = await fetch('api/' + route, {
      method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(request), signal,
    });
    return await response.json();
  } catch {
    return { message: 'The server does not answer. Is dragonplay still running?' };
  }
}

// A Query keeps one answer up to date. Asking something new cancels the request before
// it, which stops that work on the server too.
export class Query {
  #asked;
  #timer;
  #cancel;

  constructor(pane, delay = 60) {
    this.pane = pane;
    this.delay = delay;
  }

  ask(route, request, show) {
    const question = JSON.stringify([route, request]);
    if (question === this.#asked) return;
    this.stop();
    this.#asked = question;
    const { signal } = (this.#cancel = new AbortController());
    this.pane.ariaBusy = 'true';
    this.#timer = setTimeout(async () => {
      const reply = await post(route, request, signal);
      if (signal.aborted) return;
      if (reply.message) this.#asked = undefined; // it may work the next time
      this.pane.ariaBusy = 'false';
      show(reply);
    }, this.delay);
  }

  stop() {
    clearTimeout(this.#timer);
    this.#cancel?.abort();
    this.#asked = undefined;
    this.pane.ariaBusy = 'false';
  }
}
