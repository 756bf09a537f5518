// Keys that work everywhere, and the dialog that lists all keys.

import { h } from './dom.js';
import * as route from './route.js';

/** In the order of the sidebar, and of the keys 1 to 5. */
export const SECTIONS = [
  { view: 'board', label: 'Board' },
  { view: 'status', label: 'KPs and nodes', short: 'KPs' },
  { view: 'allocation', label: 'Allocation' },
  { view: 'rules', label: 'Rule sets', short: 'Rules' },
  { view: 'playground', label: 'Playground' },
];

const KEYS = [
  [['1', '…', '5'], 'Go to a view'],
  [['/'], 'Search'],
  [['↑', '↓', 'Home', 'End'], 'Move through the board'],
  [['Enter'], 'Show why a triple holds'],
  [['G'], 'Show the neighbours of its subject'],
  [['Esc'], 'Close the proof'],
  [['Ctrl', 'Enter'], 'Run the playground'],
  [['?'], 'Show this list'],
];

export function listenForShortcuts(signal) {
  addEventListener('keydown', (event) => {
    const typing = event.target.matches('input:not([type=checkbox]), textarea, select');
    if (typing || event.ctrlKey || event.metaKey || event.altKey || document.querySelector('dialog[open]')) return;
    const section = SECTIONS[Number.parseInt(event.key) - 1];
    if (section) location.hash = route.linkTo(section.view);
    else if (event.key === '/') document.querySelector('input[type=search]')?.select();
    else if (event.key === '?') showShortcuts();
    else return;
    event.preventDefault();
  }, { signal });
}

export function showShortcuts() {
  const dialog = h('dialog.card', { 'aria-label': 'Keyboard shortcuts', onclose: () => dialog.remove() },
    h('h2', {}, 'Keyboard shortcuts'),
    h('dl.shortcuts', {}, KEYS.map(([keys, meaning]) => [
      h('dt', {}, keys.map((key) => (key === '…' ? key : h('kbd', {}, key)))),
      h('dd', {}, meaning),
    ])),
    h('button.button', { onclick: () => dialog.close() }, 'Close'));
  document.body.append(dialog);
  dialog.showModal();
}
