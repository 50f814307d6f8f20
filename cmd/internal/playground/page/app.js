// The playground's page. It lays out what the server answers, and knows nothing of
// compiling itself.

import { byId, copy, h, say } from './dom.js';
import * as grammar from './grammar.js';
import * as lexer from './lexer.js';
import * as program from './program.js';
import { link, remember, set, start, state, watch } from './state.js';

// The theme and the size of the text belong to the screen, so they are not part of a link.
function startAppearance() {
  const root = document.documentElement;
  const apply = () => {
    root.dataset.theme = localStorage.getItem('theme') ?? '';
    root.style.setProperty('--zoom', localStorage.getItem('zoom') ?? 1);
  };
  const keep = (name, value) => {
    localStorage.setItem(name, value);
    apply();
  };
  const zoom = (change) => keep('zoom', Math.max(0.75, Math.min(2.5, Number(localStorage.getItem('zoom') ?? 1) + change)));
  const isDark = () => (root.dataset.theme ? root.dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches);
  byId('theme').onclick = () => keep('theme', isDark() ? 'light' : 'dark');
  byId('smaller').onclick = () => zoom(-0.125);
  byId('larger').onclick = () => zoom(0.125);
  apply();
}

// Any pane of results can fill the window, until Escape.
function startEnlarging() {
  const toggle = (card) => {
    card.querySelector('.enlarge').ariaPressed = card.classList.toggle('enlarged');
    card.querySelectorAll('.picture').forEach((picture) => picture.fit());
  };
  for (const card of document.querySelectorAll('.results .card:has(h2)')) {
    card.querySelector('.bar').append(h('button.enlarge', { onclick: () => toggle(card), ariaLabel: 'Fill the window', title: 'Fill the window', ariaPressed: false }, '⤢'));
  }
  addEventListener('keydown', (event) => event.key === 'Escape' && document.querySelectorAll('.enlarged').forEach(toggle));
}

async function startExamples() {
  const examples = await (await fetch('api/examples')).json();
  const menu = byId('examples');
  watch(['view'], () => {
    const options = examples.map((example, value) => example.view === state.view && h('option', { value }, example.name));
    menu.replaceChildren(menu.firstElementChild, ...options.filter(Boolean));
    menu.value = '';
  });
  menu.onchange = () => {
    if (menu.value === '') return;
    remember();
    set(examples[menu.value].fields);
    say('Back returns to what you had.');
  };
}

startAppearance();
startEnlarging();
start();
for (const view of [program, grammar, lexer]) view.start();
byId('share').onclick = () => copy(link(), 'the link');
startExamples();
