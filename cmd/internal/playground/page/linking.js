// Pointing at a piece of source lights up what it became in each pane, and back.

import { mark, reveal } from './dom.js';

const size = (range) => range.end - range.start;
const within = (inner, outer) => outer.start <= inner.start && inner.end <= outer.end;

export class Links {
  #items = new Map(); // for each pane, a list of {element, range}

  constructor(editor) {
    this.editor = editor;
    let last;
    editor.onPoint = (offset) => {
      if (offset !== last) this.#pointAt((last = offset));
    };
  }

  // attach makes a pane's items answer to the pointer, and to the up and down arrows.
  attach(pane) {
    this.#items.set(pane, []);
    pane.tabIndex = 0;
    let current = -1;
    const choose = (index) => this.#light(this.#items.get(pane)[(current = index)]?.range, pane);
    pane.addEventListener('mouseover', (event) => choose(this.#items.get(pane).findIndex((item) => item.element.contains(event.target))));
    pane.addEventListener('mouseleave', () => choose(-1));
    pane.addEventListener('keydown', (event) => {
      const items = this.#items.get(pane);
      const direction = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (!direction || items.length === 0) return;
      event.preventDefault();
      choose(Math.max(0, Math.min(items.length - 1, current + direction)));
      reveal(items[current].element);
    });
  }

  forget(pane) {
    this.#items.set(pane, []);
  }

  // add ties an element of a pane to a place of the source, and returns the element.
  add(pane, element, place) {
    const range = this.editor.rangeOf(place);
    if (range && element) this.#items.get(pane).push({ element, range });
    return element;
  }

  // A token stands for the smallest thing around it that made any code or node.
  #pointAt(offset) {
    const point = { start: offset, end: offset + 1 };
    let smallest;
    for (const [pane, items] of this.#items) {
      const around = offset === null ? undefined : this.#smallestAround(items, point);
      this.#show(pane, items.filter((item) => around && within(item.range, around) && size(item.range) === size(around)));
      if (around && pane.offsetParent && (!smallest || size(around) < size(smallest))) smallest = around;
    }
    this.editor.light(smallest);
  }

  #smallestAround(items, range) {
    return items.map((item) => item.range).filter((r) => within(range, r)).reduce((a, b) => (!a || size(b) < size(a) ? b : a), undefined);
  }

  #light(range, from) {
    this.editor.light(range, true);
    for (const [pane, items] of this.#items) {
      let lit = range ? items.filter((item) => within(item.range, range) && (pane !== from || size(item.range) === size(range))) : [];
      if (range && lit.length === 0) {
        const around = this.#smallestAround(items, range);
        lit = items.filter((item) => around && within(around, item.range) && size(item.range) === size(around));
      }
      this.#show(pane, lit, pane !== from);
    }
  }

  #show(pane, items, scroll = true) {
    mark(pane, 'lit', items.map((item) => item.element));
    if (scroll) reveal(items[0]?.element);
  }
}
