// Runs rules against the board as it is, and shows what they would write.

import { ask, request } from '../api.js';
import { h } from '../dom.js';
import { editor } from '../parts/editor.js';
import { icon } from '../parts/icons.js';
import { badge, banner, empty, heading, sentence, waiting } from '../parts/notices.js';
import { count, number } from '../parts/numbers.js';
import { forThisTab } from '../storage.js';

const MOST_WRITES = 500;
const VERBS = { hold: 'info', insert: 'good', delete: 'bad' };

export const playground = { title: 'Playground', mount };

function mount(root, { space, signal }) {
  const draft = `rules.${space}`;
  const rules = editor('Rules', forThisTab.get(draft) ?? '', (text) => forThisTab.set(draft, text));
  if (!rules.input.value) {
    // The editor works as well without an example.
    ask(space, 'starter', {}, { signal }).then((starter) => rules.input.value || rules.show(starter.rules), () => {});
  }
  const button = h('button.button.primary', { onclick: run, 'aria-keyshortcuts': 'Control+Enter' }, icon('playground'), 'Run');
  const verdict = h('div', { role: 'status' },
    empty('playground', 'Try some rules', h('p', {}, 'They read what you may read. Press Run, or ', h('kbd', {}, 'Ctrl'), ' ', h('kbd', {}, 'Enter'), '.')));
  const details = h('div');
  root.append(
    heading('Playground', 'See what rules would write. Nothing is written.', button),
    h('div.playground', {}, h('div.card.source', {}, rules.element), h('section.card.outcome', { 'aria-label': 'Result' }, verdict, details)));

  root.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    run();
  }, { signal });

  async function run() {
    if (button.ariaDisabled === 'true') return;
    button.ariaDisabled = 'true';
    verdict.replaceChildren(waiting('Solving'));
    details.replaceChildren();
    const query = new URLSearchParams({ space, zone: Intl.DateTimeFormat().resolvedOptions().timeZone });
    try {
      const outcome = await request(`/solve?${query}`, { method: 'POST', body: rules.input.value, signal });
      verdict.replaceChildren(summary(outcome));
      details.replaceChildren(...outcome.problems.map((each) => problem(each, rules)), writes(outcome));
    } catch (failure) {
      verdict.replaceChildren(banner('bad', sentence(failure.message)));
    }
    button.ariaDisabled = null;
  }
}

function summary({ result, version, writes, more }) {
  const strong = (text) => h('strong', {}, `${text}. `);
  const total = writes.length + more;
  switch (result) {
    case 'solved':
      return banner('good', strong(total ? count(total, 'action') : 'No actions'), `On the board at version ${number(version)}.`);
    case 'no answer':
      return banner('warning', strong('No answer'), 'These rules conflict on this board, so a KP would write nothing.');
    case 'invalid':
      return banner('bad', strong('These rules cannot run'));
    default:
      return banner('warning', strong('Unknown'), 'A budget ran out before an answer was found.');
  }
}

function problem({ severity, line, column, text }, rules) {
  return h(`div.diagnostic.${severity}`, {},
    h('pre', { tabindex: 0 }, text),
    line > 0 && h('button.button', { onclick: () => rules.moveTo(line, column) }, `Go to line ${line}`));
}

function writes({ writes: all, more }) {
  const unseen = Math.max(0, all.length - MOST_WRITES) + more;
  return h('ul.writes', {},
    all.slice(0, MOST_WRITES).map(({ verb, text, present, sealed }) => h('li', {},
      badge(VERBS[verb], verb),
      h('bdi.term', {}, text),
      sealed && icon('lock', 'It would be sealed'),
      present !== (verb === 'delete') && h('span.note', {}, present ? 'already there' : 'not there'))),
    unseen > 0 && h('li.note', {}, `and ${number(unseen)} more`));
}
