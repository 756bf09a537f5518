// The published rule sets: their text, and whether they work together.

import { ask } from '../api.js';
import { h, patch } from '../dom.js';
import { feed } from '../feed.js';
import { listing } from '../parts/code.js';
import { icon } from '../parts/icons.js';
import { badge, banner, command, empty, heading, sentence, showFailureIn, waiting } from '../parts/notices.js';
import { count } from '../parts/numbers.js';
import { person } from '../parts/terms.js';
import * as route from '../route.js';
import { age } from '../time.js';
import { report } from './report.js';

const SHORT_HASH = 12;
const RETRY_MILLIS = 1000;

export const rules = { title: 'Rule sets', mount };

function mount(root, context, initial) {
  let parameters = initial;
  let sets = null;
  let detailShown = null;
  const leftOut = new Set();
  const summary = h('span', {}, ' ');
  const notice = h('div', {}, waiting('Reading the rule sets'));
  const list = h('nav.card.sets', { 'aria-label': 'Rule sets' });
  const detail = h('div.detail');
  const messages = h('input', {
    type: 'text', placeholder: 'ex:ask, ex:reply', maxlength: 2000, autocomplete: 'off', autocapitalize: 'off', spellcheck: 'false',
    onchange: () => (location.hash = route.linkWith({ interface: messages.value.trim(), set: null })),
  });
  messages.value = parameters.interface ?? '';
  const declaration = h('label.card.interface', {}, h('strong', {}, 'Interface'), messages,
    h('span.note', {}, 'Name the predicates that only these sets exchange, to find those that nobody sends or receives.'));
  const columns = h('div.rule-sets', { hidden: true }, h('div.choices', {}, list, declaration), detail);
  root.append(heading('Rule sets', summary), notice, columns);

  list.addEventListener('change', ({ target }) => {
    leftOut[target.checked ? 'delete' : 'add'](target.value);
    draw();
  });

  function draw() {
    if (!sets || context.signal.aborted) return;
    patch(summary, `${count(sets.length, 'set')} published`);
    patch(notice, sets.length === 0 && nothing());
    columns.hidden = sets.length === 0;
    declaration.hidden = sets.length < 2;
    const chosen = sets.find((set) => set.name === parameters.set) ?? (sets.length === 1 ? sets[0] : null);
    patch(list,
      h('a.entry', { href: route.linkWith({ set: null }), 'aria-current': !chosen && 'true', hidden: sets.length < 2 }, icon('graph'), h('strong', {}, 'Do they work together?')),
      sets.map((set) => entry(set, set === chosen)));
    list.querySelectorAll('input').forEach((box) => (box.checked = !box.disabled && !leftOut.has(box.value)));
    showDetail(chosen, sets.filter((set) => !set.problem && !leftOut.has(set.name)));
  }

  /** A check is costly, so the detail is fetched again only when the sets that it is about have changed. */
  function showDetail(chosen, checked) {
    const about = JSON.stringify(chosen ?? [checked, parameters.interface]);
    if (about === detailShown?.about) return;
    detailShown?.lifetime.abort();
    detailShown = { about, lifetime: new AbortController() };
    const asking = { space: context.space, signal: AbortSignal.any([context.signal, detailShown.lifetime.signal]) };
    detail.replaceChildren(waiting(chosen ? 'Reading' : `Checking ${count(checked.length, 'set')}`));
    (chosen ? text(chosen, asking) : check(checked, parameters.interface ?? '', asking)).then(
      (content) => asking.signal.aborted || patch(detail, content),
      (failure) => {
        if (asking.signal.aborted) return;
        if (!failure.passing) return showFailureIn(detail)(failure);
        detailShown = null;
        setTimeout(draw, RETRY_MILLIS);
      });
  }

  feed(context, {
    load: () => ask(context.space, 'rule-sets', {}, context),
    show(loaded) {
      sets = loaded.sets;
      draw();
    },
    fail: showFailureIn(notice),
  });

  return (next) => {
    if (next.interface !== parameters.interface) messages.value = next.interface ?? '';
    parameters = next;
    draw();
  };
}

function nothing() {
  return h('div.card', {}, empty('rules', 'No rule set is published', h('p', {}, 'Published rules lie on the board, where KPs can import them and anyone can check them.'),
    command('chalk rules publish lights.lp --name lights')));
}

function entry(set, chosen) {
  return h('div.entry', { 'aria-current': chosen && 'true' },
    h('input', { type: 'checkbox', value: set.name, disabled: Boolean(set.problem), 'aria-label': `Include ${set.name} in the check`, title: 'Include in the check' }),
    h('a', { href: route.linkWith({ set: set.name }) },
      h('bdi', {}, set.name),
      set.problem ? badge('bad', 'malformed') : h('span.note', {}, `${count(set.statements, 'statement')}, `, age(set.time))));
}

async function text(set, asking) {
  if (set.problem) return banner('bad', h('strong', {}, `${set.name} is malformed. `), sentence(set.problem));
  const loaded = await ask(asking.space, 'rule-set', { name: set.name }, asking);
  return h('article.card', {},
    h('h2', {}, h('bdi', {}, set.name)),
    h('p.deed', {}, 'published by ', person(set.owner), ' ', age(set.time), ' ',
      h('span.badge', { title: set.hash }, `sha256:${set.hash.slice(0, SHORT_HASH)}`), ' ',
      set.allow && badge('warning', `uses only facts of ${set.allow.join(', ')}`)),
    listing(loaded.text));
}

async function check(sets, messages, asking) {
  if (sets.length < 2) return h('div.card', {}, empty('graph', 'Choose two sets or more', h('p', {}, 'Tick those that are to work together.')));
  return report(await ask(asking.space, 'check', { interface: messages }, { ...asking, method: 'POST', body: sets.map((set) => set.name).join('\n') }));
}
