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

  function paint() {
    coloured.replaceChildren();
    lines(highlight(input.value)).forEach((parts) => coloured.append(h('div.line', {}, parts)));
  }

  function show(rules) {
    input.value = rules;
    paint();
  }

  function moveTo(line, column) {
    const start = input.value.split('\n').slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0) + column - 1;
    input.focus();
    input.setSelectionRange(start, start + 1);
  }

  show(text);
  return { input, show, moveTo, element: h('div.editor', {}, coloured, input) };
}

/** Cuts coloured text into its lines, so that each can have a number. A comment may span several. */
function lines(parts) {
  const all = [[]];
  for (const part of parts) {
    (part.textContent ?? part).split('\n').forEach((piece, index) => {
      if (index > 0) all.push([]);
      all.at(-1).push(part.className ? h(`span.${part.className}`, {}, piece) : piece);
    });
  }
  return all;
}
