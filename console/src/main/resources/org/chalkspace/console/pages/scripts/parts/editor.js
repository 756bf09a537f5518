// A field for rules: a clear text area that lies exactly over the same text in colour.

import { h } from '../dom.js';
import { highlight } from './code.js';

export function editor(label, text, changed) {
  const coloured = h('div.coloured', { 'aria-hidden': 'true' });
  const input = h('textarea', {
    'aria-label': label, spellcheck: 'false', autocapitalize: 'off', autocomplete: 'off', autocorrect: 'off',
    oninput() {
      paint();
      changed(input.value);
    },
  });

  /** A last empty line takes no room unless something follows it. */
  function paint() {
    coloured.replaceChildren();
    highlight(`${input.value}\n `).forEach((part) => coloured.append(part));
  }

  function moveTo(line, column) {
    const start = input.value.split('\n').slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0) + column - 1;
    input.focus();
    input.setSelectionRange(start, start + 1);
  }

  input.value = text;
  paint();
  return { input, moveTo, element: h('div.editor', {}, coloured, input) };
}
