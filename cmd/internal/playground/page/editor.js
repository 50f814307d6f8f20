// A text area with colours, underlines and a lit range.

import { h, reveal } from './dom.js';
import { state, watch } from './state.js';

export class Editor {
  #text = '';
  #lineStarts = [0];
  #hasPairs = false; // of surrogates
  #marks = { colours: [], problems: [] }; // lists of {start, end, name}

  // onPoint hears of the offset under the pointer or at the caret, or of null.
  onPoint = () => {};

  constructor(area) {
    this.area = area;
    Object.assign(area, { spellcheck: false, autocapitalize: 'off', wrap: 'off', cols: 1, rows: 1 });
    [this.gutter, this.underlay, this.layer] = ['gutter', 'underlay', 'layer'].map((name) => h('pre.' + name, { ariaHidden: 'true' }));
    area.before(this.gutter, this.underlay, this.layer);
    watch([area.dataset.field], () => this.#change(state[area.dataset.field]));

    area.addEventListener('mousemove', (event) => {
      const piece = document.elementsFromPoint(event.clientX, event.clientY).find((element) => element.parentNode === this.layer);
      this.onPoint(piece?.start ?? null);
    });
    area.addEventListener('mouseleave', () => this.onPoint(null));
    area.addEventListener('keyup', (event) => /^(Arrow|Home|End)/.test(event.key) && this.onPoint(area.selectionStart));
    area.addEventListener('keydown', (event) => event.key === 'Enter' && !event.isComposing && this.#newLine(event));
    area.addEventListener('scroll', () => area.scrollTo(0, 0)); // the box around it does the scrolling
  }

  #newLine(event) {
    const indent = this.area.value.slice(0, this.area.selectionStart).split('\n').pop().match(/^[ \t]*/)[0];
    if (indent && document.execCommand('insertText', false, '\n' + indent)) event.preventDefault();
  }

  // Until the server has seen an edit, the marks outside it just move along.
  #change(text) {
    const old = this.#text;
    let [head, tail] = [0, 0];
    const common = Math.min(old.length, text.length);
    while (head < common && old[head] === text[head]) head++;
    while (tail < common - head && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    const growth = text.length - old.length;
    for (const layer in this.#marks) {
      this.#marks[layer] = this.#marks[layer]
        .filter((m) => m.end <= head || m.start >= old.length - tail)
        .map((m) => (m.end <= head ? m : { ...m, start: m.start + growth, end: m.end + growth }));
    }
    this.#text = text;
    this.#hasPairs = /[\ud800-\udbff]/.test(text);
    this.#lineStarts = [0, ...[...text.matchAll(/\n/g)].map((match) => match.index + 1)];
    this.gutter.textContent = this.#lineStarts.map((_, i) => i + 1).join('\n');
    this.light(null);
    this.#paint();
  }

  // The server counts columns in characters, and a string here in UTF-16 units.
  #offset(line, column) {
    let offset = this.#lineStarts[line - 1] ?? this.#text.length;
    if (!this.#hasPairs) return offset + column - 1;
    for (; column > 1; column--) offset += this.#text.codePointAt(offset) > 0xffff ? 2 : 1;
    return offset;
  }

  // rangeOf returns the offsets of a place from the server, or undefined for no place.
  rangeOf(place) {
    if (place?.line) return { start: this.#offset(place.line, place.column), end: this.#offset(place.end_line, place.end_column) };
  }

  colour(marks) {
    this.#marks.colours = marks;
    this.#paint();
  }

  underline(diagnostics) {
    this.#marks.problems = diagnostics.filter((d) => d.line && d.severity !== 'note').map((d) => {
      let { start, end } = this.rangeOf(d);
      if (start === end && /^\n?$/.test(this.#text.charAt(start))) start = Math.max(start - 1, 0);
      return { start, end: Math.max(end, start + 1), name: d.severity };
    });
    this.#paint();
  }

  #paint() {
    const text = this.#text;
    const [colours, problems] = [new Array(text.length), new Array(text.length)];
    for (const m of this.#marks.colours) colours.fill(m, m.start, m.end);
    for (const m of this.#marks.problems) problems.fill(m, m.start, m.end);
    const pieces = document.createDocumentFragment();
    for (let start = 0, end = 1; start < text.length; start = end++) {
      while (end < text.length && colours[end] === colours[start] && problems[end] === problems[start]) end++;
      const names = [colours[start]?.name, problems[start]?.name].filter(Boolean);
      pieces.append(names.length ? h('span.' + names.join('.'), { start }, text.slice(start, end)) : text.slice(start, end));
    }
    this.layer.replaceChildren(pieces, ' \n');
  }

  light(range, scroll = false) {
    const lit = range && h('mark', this.#text.slice(range.start, range.end));
    this.underlay.replaceChildren(...(range ? [this.#text.slice(0, range.start), lit] : []));
    if (scroll) reveal(lit);
  }

  select(range) {
    this.area.focus();
    this.area.setSelectionRange(range.start, range.end);
    this.light(range, true);
  }
}
