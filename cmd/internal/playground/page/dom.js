// Small helpers for the page. Text only ever becomes a text node, never markup.

export const byId = (id) => document.getElementById(id);

// h('td.right', {title: 'x'}, child, ...) makes an element; the properties are optional.
export function h(spec, ...children) {
  const [tag, ...classes] = spec.split('.');
  const element = document.createElement(tag);
  element.classList.add(...classes.filter(Boolean));
  if (children[0]?.constructor === Object) Object.assign(element, children.shift());
  for (const child of children.flat()) {
    if (child || child === 0) element.append(child);
  }
  return element;
}

export function svg(tag, attributes, ...children) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

// reveal scrolls a pane, and nothing around it, until an element is in view.
export function reveal(element) {
  const pane = element?.closest('.body, .editor');
  if (!pane) return;
  const [inner, outer] = [element.getBoundingClientRect(), pane.getBoundingClientRect()];
  const margin = Math.min(32, outer.height / 4);
  if (inner.top < outer.top + margin || inner.bottom > outer.bottom - margin) {
    pane.scrollTop += inner.top - outer.top - Math.max(inner.height < outer.height ? 0 : margin, (outer.height - inner.height) / 2);
  }
  const covered = element.matches('td') ? element.parentNode.cells[0].offsetWidth : 0; // by a table's fixed column
  if (inner.width < outer.width && (inner.left < outer.left + covered || inner.right > outer.right)) {
    pane.scrollLeft += inner.left - outer.left - (outer.width + covered - inner.width) / 2;
  }
}

// mark moves a class to some of a pane's elements.
export function mark(pane, name, elements) {
  for (const old of pane.querySelectorAll('.' + name)) old.classList.remove(name);
  for (const element of elements) element?.classList.add(name);
}

let statusTimer;

export function say(text) {
  byId('status').textContent = text;
  clearTimeout(statusTimer);
  statusTimer = setTimeout(() => say(''), 4000);
}

export async function copy(text, what) {
  try {
    await navigator.clipboard.writeText(text);
    say(`Copied ${what}.`);
  } catch {
    const area = byId('manual-copy').querySelector('textarea');
    area.value = text;
    byId('manual-copy').showModal();
    area.select();
  }
}

// storage returns the browser's localStorage or sessionStorage. Where a user has turned
// those off, it returns one that lasts as long as the page.
export function storage(name) {
  try {
    window[name].getItem('');
    return window[name];
  } catch {
    const items = new Map();
    return { getItem: (key) => items.get(key), setItem: (key, value) => items.set(key, value), removeItem: (key) => items.delete(key) };
  }
}
