// Pictures: those that Graphviz has drawn, and parse trees, which change at every step
// and so are laid out here.

import { h, svg } from './dom.js';

// A pane keeps its zoom while its picture is replaced, as a tree is at every step.
const zooms = new WeakMap();

// Whenever a pane changes size, its picture is fitted to it again.
const resizing = new ResizeObserver((changes) => changes.forEach(({ target }) => target.querySelector('.picture')?.fit()));

// picture frames an SVG, and returns it with the tools to zoom and save it. With fitTo,
// it shrinks toward that element's size, but not below the scale `smallest`.
export function picture(root, name, { fitTo, smallest = 0.6 } = {}) {
  const file = new XMLSerializer().serializeToString(root);
  const [, , width, height] = root.getAttribute('viewBox').split(' ').map(Number);
  const owner = fitTo ?? root;
  const fit = () => {
    const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
    const room = (pixels) => (pixels - 1.6 * rem) * (14 / rem);
    const largest = fitTo?.parentNode.matches('.enlarged') ? 2.5 : 1.25;
    const fitting = fitTo ? Math.max(smallest, Math.min(largest, room(fitTo.offsetWidth) / width, room(fitTo.offsetHeight) / height)) : 1;
    const scale = fitting * (zooms.get(owner) ?? 1);
    Object.assign(root.style, { width: `${(width * scale) / 14}rem`, height: `${(height * scale) / 14}rem` });
  };
  const resize = (factor) => {
    zooms.set(owner, (zooms.get(owner) ?? 1) * factor);
    fit();
  };
  fit();
  if (fitTo) resizing.observe(fitTo, { box: 'border-box' });
  const save = () => {
    const href = URL.createObjectURL(new Blob([file], { type: 'image/svg+xml' }));
    h('a', { href, download: name + '.svg' }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
  return {
    element: h('div.picture', { role: 'img', ariaLabel: name, fit }, root),
    tools: h('div.tools',
      h('button', { onclick: () => resize(0.8), ariaLabel: 'Zoom out' }, '−'),
      h('button', { onclick: () => resize(1.25), ariaLabel: 'Zoom in' }, '+'),
      h('button', { onclick: save }, 'Save SVG')),
  };
}

const [levelHeight, letterWidth, gap, mostNodes] = [40, 9.7, 18, 1500];

// drawForest draws trees side by side, each node above the middle of its children. With
// fromBelow the leaves share a line, so what a bottom-up parser has built stays in place.
// Trees that are `apart` have a gap between them.
export function drawForest(roots, childrenOf, { fromBelow = false, apart = false, isLit = () => false } = {}) {
  const placed = [];
  let [right, entered] = [0, 0];
  const place = (node, depth) => {
    const [left, width] = [right, [...node.label].length * letterWidth + gap];
    const children = childrenOf(node).flatMap((child) => (entered++ < mostNodes ? [place(child, depth + 1)] : []));
    const x = Math.max(left + width / 2, children.length ? (children[0].x + children.at(-1).x) / 2 : 0);
    right = Math.max(right, x + width / 2);
    const height = Math.max(0, ...children.map((child) => child.height + 1));
    placed.push({ node, x, width, depth, height, children });
    return placed.at(-1);
  };
  for (const root of roots) {
    place(root, 0);
    if (apart) right += 2 * gap;
  }

  const levels = Math.max(0, ...placed.map((p) => p.height));
  const y = (p) => (fromBelow ? levels - p.height : p.depth) * levelHeight + 14;
  const drawing = svg('svg', { viewBox: `0 0 ${Math.max(right, 1)} ${levels * levelHeight + 28}`, 'font-family': 'monospace', 'font-size': 16, 'text-anchor': 'middle' });
  for (const p of placed) {
    for (const child of p.children) drawing.append(svg('line', { x1: p.x, y1: y(p) + 11, x2: child.x, y2: y(child) - 11, stroke: 'black' }));
    if (isLit(p.node)) drawing.append(svg('rect', { class: 'now', x: p.x - p.width / 2 + 3, y: y(p) - 12, width: p.width - 6, height: 24, rx: 6, fill: '#fde68a' }));
    drawing.append(svg('text', { x: p.x, y: y(p) + 5, class: (p.node.terminal ?? p.children.length === 0) ? 'terminal' : '' }, p.node.label));
  }
  if (entered > mostNodes) drawing.append(svg('title', {}, `Only the first ${mostNodes} nodes are drawn.`));
  return drawing;
}

// part returns the node or the edge of a Graphviz picture that has a name, such as I3 or I3->I5.
export const part = (pane, name) => [...pane.querySelectorAll('.node > title, .edge > title')].find((title) => title.textContent === name)?.parentNode;
