// A search field, and a choice among a few.

import { h } from '../dom.js';
import { icon } from './icons.js';

export function searchField(label, value, changed) {
  const input = h('input', {
    type: 'search', placeholder: label, 'aria-label': label, maxlength: 200,
    autocomplete: 'off', autocapitalize: 'off', spellcheck: 'false',
    oninput: () => changed(input.value),
  });
  input.value = value;
  const show = (text) => document.activeElement === input || (input.value = text);
  return { input, show, element: h('label.search', {}, icon('search'), input, h('kbd', { 'aria-hidden': 'true' }, '/')) };
}

/** Radio buttons that look like one switch. The options map each value to its label. */
export function choice(label, options, chosen, changed) {
  const element = h('div.choice', { role: 'radiogroup', 'aria-label': label },
    Object.entries(options).map(([value, text]) => h('label', {},
      h('input', { type: 'radio', name: label, value, checked: value === chosen, onchange: () => changed(value) }),
      h('span', {}, text))));
  const show = (value) => element.querySelectorAll('input').forEach((radio) => (radio.checked = radio.value === value));
  return { element, show };
}
