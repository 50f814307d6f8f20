// The playground's page. It lays out what the server answers, and knows nothing of
// compiling itself.

import { byId, copy, h, say, storage } from './dom.js';
import * as grammar from './grammar.js';
import * as lexer from './lexer.js';
import * as program from './program.js';
import { link, remember, set, start, state, watch } from './state.js';

// The theme and the size of the text belong to the screen, so they are not part of a link.
function startAppearance() {
  const root = document.documentElement;
  const settings = storage('localStorage');
  const apply = () => {
    root.dataset.theme = settings.getItem('theme') ?? '';
    root.style.setProperty('--zoom', settings.getItem('zoom') ?? 1);
  };
  const keep = (name, value) => {
    settings.setItem(name, value);
    apply();
  };
  const zoom = (change) => keep('zoom', Math.max(0.75, Math.min(2.5, Number(settings.getItem('zoom') ?? 1) + change)));
  const isDark = () => (root.dataset.theme ? root.dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches);
  byId('theme').onclick = () => keep('theme', isDark() ? 'light' : 'dark');
  byId('smaller').onclick = () => zoom(-0.125);
  byId('larger').onclick = () => zoom(0.125);
  apply();
}

// Any pane of results can fill the window, until Escape, and so can the whole stepper.
function startEnlarging() {
  const enlarged = []; // what undoes each, the latest last
  const offer = (element, bar) => {
    const toggle = () => {
      button.ariaPressed = element.classList.toggle('enlarged');
      if (enlarged.includes(toggle)) enlarged.splice(enlarged.indexOf(toggle), 1);
      else enlarged.push(toggle);
    };
    const button = h('button.enlarge', { onclick: toggle, ariaLabel: 'Fill the window', title: 'Fill the window', ariaPressed: false }, '⤢');
    bar.append(button);
  };
  for (const card of document.querySelectorAll('.results .card:has(h2)')) offer(card, card.querySelector('.bar'));
  offer(byId('stepper'), byId('controls').querySelector('.bar'));
  addEventListener('keydown', (event) => event.key === 'Escape' && enlarged.at(-1)?.());
}

async function startExamples() {
  const examples = await (await fetch('api/examples')).json();
  const menu = byId('examples');
  watch(['view'], () => {
    const options = examples.map((example, value) => example.view === state.view && h('option', { value }, example.name));
    menu.replaceChildren(menu.firstElementChild, ...options.filter(Boolean));
    menu.value = '';
  });
  // Once its text is changed an example is no longer the one shown, and can be chosen again.
  watch(['program', 'grammar', 'spec'], () => {
    const fields = examples[menu.value]?.fields ?? {};
    if (['program', 'grammar', 'spec'].some((field) => field in fields && fields[field] !== state[field])) menu.value = '';
  });
  // The menu keeps the arrow keys to itself, which one who used the mouse does not expect.
  let byPointer = false;
  menu.addEventListener('pointerdown', () => (byPointer = true));
  menu.addEventListener('keydown', () => (byPointer = false));
  menu.onchange = () => {
    if (menu.value === '') return;
    remember();
    set(examples[menu.value].fields);
    if (byPointer) menu.blur();
    say('Back returns to what you had.');
  };
}

startAppearance();
startEnlarging();
start();
for (const view of [program, grammar, lexer]) view.start();
byId('share').onclick = () => copy(link(), 'the link');
startExamples();
