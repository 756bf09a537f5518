// The board, live. The node sorts and searches it, and the page holds only the rows around those in sight.

import { ask } from '../api.js';
import { h, patch } from '../dom.js';
import { feed } from '../feed.js';
import { choice, searchField } from '../parts/controls.js';
import { icon } from '../parts/icons.js';
import { LongList } from '../parts/long-list.js';
import { command, empty, heading, showFailureIn, waiting } from '../parts/notices.js';
import { count, number } from '../parts/numbers.js';
import { person, term } from '../parts/terms.js';
import * as route from '../route.js';
import { age, now } from '../time.js';

/** How many rows are fetched on either side of those in sight. */
const MARGIN_ROWS = 60;
const FRESH_MILLIS = 2000;

export const board = { title: 'Board', mount };

function mount(root, context, initial) {
  let parameters = initial;
  let page = { from: 0, rows: [] };
  let sight = { first: 0, last: 40 };
  let asked = sight;
  const rowAt = (index) => page.rows[index - page.from];
  const explain = (index, go) => rowAt(index) && go(route.linkWith({ why: rowAt(index).id }));

  const list = new LongList('Triples', {
    item(index) {
      const entry = rowAt(index);
      return entry && { ...entry, explained: entry.id === parameters.why, fresh: now() - entry.time < FRESH_MILLIS };
    },
    row,
    chosen: (index) => explain(index, (link) => (location.hash = link)),
    moved: (index) => parameters.why && explain(index, route.replace),
    shown(first, last) {
      sight = { first, last };
      if (first < asked.first - MARGIN_ROWS / 2 || last > asked.last + MARGIN_ROWS / 2) reload();
    },
  }, context.signal);
  list.element.addEventListener('keydown', ({ key, ctrlKey, metaKey }) => {
    const subject = rowAt(list.cursor)?.subject;
    if (key.toLowerCase() === 'g' && !ctrlKey && !metaKey && subject) location.hash = route.linkTo('graph', { of: subject.id });
  });

  const search = searchField('Search', parameters.search ?? '', (text) => route.replace(route.linkWith({ search: text })));
  search.input.addEventListener('keydown', (event) => {
    if (event.key !== 'ArrowDown' && event.key !== 'Enter') return;
    event.preventDefault();
    list.element.focus();
  });
  const order = choice('Order', { '': 'By name', newest: 'Newest' }, parameters.order ?? '', (value) => route.replace(route.linkWith({ order: value })));
  const summary = h('span', {}, ' ');
  const instead = h('div.instead', {}, waiting('Reading the board'));
  root.append(
    heading('Board', summary, search.element, order.element),
    h('div.card.triples', {},
      h('div.row.columns', { 'aria-hidden': 'true' }, ['Subject', 'Predicate', 'Object', 'Owner', 'Age'].map((name) => h('span', {}, name))),
      list.element, instead));

  const reload = feed(context, {
    load() {
      asked = sight;
      const from = Math.max(0, sight.first - MARGIN_ROWS);
      const { search = '', order = '' } = parameters;
      return ask(context.space, 'board', { search, order, from, count: sight.last + MARGIN_ROWS - from + 1 }, context);
    },
    show(loaded) {
      page = loaded;
      patch(summary, describe(page));
      patch(instead, page.matches === 0 && nothing(page));
      list.setLength(page.matches);
    },
    fail: showFailureIn(instead),
  });

  return (next) => {
    const differs = next.search !== parameters.search || next.order !== parameters.order;
    parameters = next;
    search.show(next.search ?? '');
    order.show(next.order ?? '');
    if (differs) list.rewind();
    list.draw();
    if (differs) reload();
  };
}

function describe({ matches, triples, ruleTriples }) {
  return [
    matches === triples ? count(triples, 'triple') : `${number(matches)} of ${count(triples, 'triple')}`,
    ruleTriples > 0 && [', and ', h('a', { href: route.linkWith({ search: 'rule:' }) }, `${number(ruleTriples)} in rule sets`)],
  ];
}

function nothing({ triples }) {
  return triples > 0
    ? empty('search', 'Nothing matches', h('p', {}, 'Each word must occur in a triple, or in the name of its owner.'))
    : empty('board', 'The board is empty', h('p', {}, 'Triples appear here as they are written. Try:'),
      command("echo 'dev:hall prop:temp 17.5 .' | chalk put -"));
}

function row(entry) {
  if (!entry) return h('div.row.pending', {}, h('span'), h('span'), h('span'));
  return h(['div.row', ...['explained', 'fresh', 'sealed'].filter((state) => entry[state])].join('.'), {},
    entry.sealed
      ? h('span.secret', {}, icon('lock'), h('strong', {}, 'Sealed'), ' Only its recipients can read it')
      : [h('span.subject', {}, term(entry.subject)), h('span.predicate', {}, term(entry.predicate)), h('span.object', {}, term(entry.object))],
    h('span.owners', { title: entry.owners.join(', ') },
      person(entry.owners[0]),
      entry.owners.length > 1 && h('span.badge', {}, `+${entry.owners.length - 1}`),
      entry.derived && icon('derived', 'Derived by rules'),
      entry.restricted && icon('restricted', 'Not everyone may read it'),
      entry.expires && icon('expires', 'It expires')),
    age(entry.time));
}
