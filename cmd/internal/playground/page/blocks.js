// The server's documents and diagnostics, as HTML.

import { post } from './api.js';
import { copy, h, say } from './dom.js';
import { drawForest, picture } from './picture.js';

// In a message, `this` is code.
const prose = (text) => text.split(/`([^`]+)`/).map((piece, i) => (i % 2 ? h('code', piece) : piece));

export function diagnosticItems(diagnostics = [], editor) {
  return diagnostics.map((d) => h('li.' + d.severity,
    editor && d.line && h('button', { onclick: () => editor.select(editor.rangeOf(d)), title: 'Show the place' }, `${d.line}:${d.column}`),
    h('b', d.severity), prose(d.message),
    (d.notes ?? []).map((note) => h('div.note', editor && note.line && `${note.line}:${note.column}: `, prose(note.message)))));
}

export const notice = (text) => h('p.notice', prose(text));

// fill replaces what a pane shows, and the tools in its bar.
export function fill(pane, content, tools) {
  pane.classList.remove('stale');
  pane.replaceChildren(...[content].flat().filter(Boolean));
  const bar = pane.previousElementSibling;
  const old = bar.querySelector('.tools');
  const focused = [...(old?.children ?? [])].indexOf(document.activeElement);
  old?.remove();
  if (tools) bar.insertBefore(tools, bar.querySelector('.enlarge'));
  tools?.children[focused]?.focus();
}

// fade keeps a pane's last result in view while the text has an error, as it has for
// most of the time that it is being typed.
export function fade(pane, why) {
  pane.classList.add('stale');
  pane.querySelector(':scope > .notice')?.remove();
  if (why) pane.prepend(notice(why));
}

// remarks returns what a reply has to say beside its result.
export const remarks = (reply) => [
  reply.message && notice(reply.message),
  reply.diagnostics && h('ul.diagnostics', diagnosticItems(reply.diagnostics)),
];

export function showDocument(pane, reply, options = {}) {
  fill(pane, [...remarks(reply), ...(reply.blocks ?? []).map((block) => blockElement(block, options))]);
}

function blockElement(block, options) {
  if (block.table) return h('div.table', tableElement(block.table, options), copyButtons(block.table));
  if (block.listing) return h('pre', block.listing.join('\n'));
  if (block.heading) return h('h3', block.heading);
  if (block.paragraph) return h('p', prose(block.paragraph));
  const { element, tools } = picture(drawForest([block.tree], (node) => node.children ?? []), 'tree');
  return h('div.table', element, tools);
}

// isConflict, if given, says from a cell's text whether to mark it.
export function tableElement({ header, rows, right = [], rules = [] }, { isConflict } = {}) {
  const cell = (tag) => (text, i) => h(
    tag + (right.includes(i) ? '.right' : '') + (rules.includes(i) ? '.rule' : '')
      + (tag === 'td' && i > 0 && isConflict?.(text) ? '.conflict' : '') + (/^(Reason|Why)$/.test(header[i]) ? '.prose' : ''),
    text);
  return h(rules.includes(1) ? 'table.headed' : 'table', h('thead', h('tr', header.map(cell('th')))), h('tbody', (rows ?? []).map((row) => h('tr', row.map(cell('td'))))));
}

export function copyButtons(table) {
  const button = ([format, name]) => h('button', {
    title: `Copy the table as ${name}`,
    onclick: async () => {
      const reply = await post('table', { table, format });
      if (reply.message) say(reply.message);
      else copy(reply.result, `the table as ${name}`);
    },
  }, name);
  return h('div.tools', 'Copy', Object.entries({ md: 'Markdown', csv: 'CSV', latex: 'LaTeX' }).map(button));
}

export function showPicture(pane, reply, name, options) {
  if (!reply.svg) return fill(pane, remarks(reply));
  const root = new DOMParser().parseFromString(reply.svg, 'image/svg+xml').documentElement;
  if (root.localName !== 'svg' || root.querySelector('parsererror')) return fill(pane, notice('This graph could not be drawn.'));
  const { element, tools } = picture(root, name, { fitTo: pane, ...options });
  fill(pane, element, tools);
}
