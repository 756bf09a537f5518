// Who holds which capability, and who waits, now and over time.

import { ask } from '../api.js';
import { h, patch } from '../dom.js';
import { feed } from '../feed.js';
import { choice, searchField } from '../parts/controls.js';
import { badge, banner, command, empty, heading, showFailureIn, waiting } from '../parts/notices.js';
import { count, number } from '../parts/numbers.js';
import { palette, thing } from '../parts/terms.js';
import { timeline } from '../parts/timeline.js';
import * as route from '../route.js';
import { age, duration, now } from '../time.js';

/** In seconds. */
const PERIODS = { fit: null, '10 min': 600, '1 h': 3600, '24 h': 86_400 };
const LABELS = { ...Object.fromEntries(Object.keys(PERIODS).map((name) => [name, name])), fit: 'Fit' };
const FITTING_PERIODS = [60, 120, 300, 600, 1200, 3600];

export const allocation = { title: 'Allocation', mount };

function mount(root, context, initial) {
  let parameters = initial;
  let data = null;
  const period = () => (Object.hasOwn(PERIODS, parameters.period) ? parameters.period : 'fit');
  const summary = h('span', {}, ' ');
  const content = h('div', {}, waiting('Reading the allocation'));
  const search = searchField('Search', parameters.search ?? '', (text) => route.replace(route.linkWith({ search: text })));
  const periods = choice('Period', LABELS, period(), (value) => route.replace(route.linkWith({ period: value })));
  root.append(heading('Allocation', summary, search.element, periods.element), content);

  function draw() {
    if (!data) return;
    patch(summary, `${number(data.running)} running, ${number(data.waiting)} waiting`);
    const seconds = PERIODS[period()] ?? fitting(data);
    patch(content, data.capabilities.length + data.activities.length > 0 ? chart(data, 1000 * seconds) : nothing(parameters.search));
  }

  const reload = feed(context, {
    load: () => ask(context.space, 'allocation', { seconds: PERIODS[period()] ?? FITTING_PERIODS.at(-1), search: parameters.search ?? '' }, context),
    show(loaded) {
      data = loaded;
      draw();
    },
    fail: showFailureIn(content),
  });
  // The status comes each second while the node answers, so the bars stop growing when it does not.
  context.live.addEventListener('status', draw, context);

  return (next) => {
    parameters = next;
    search.show(next.search ?? '');
    periods.show(period());
    reload();
  };
}

/** The shortest period that holds every start and end that is known. */
function fitting({ capabilities, activities }) {
  const spans = [...capabilities, ...activities].flatMap((row) => row.spans);
  return FITTING_PERIODS.find((seconds) => spans.every(({ from }) => from > now() - 1000 * seconds)) ?? FITTING_PERIODS.at(-1);
}

function nothing(search) {
  return h('div.card', {}, search
    ? empty('search', 'Nothing matches', h('p', {}, 'No capability or activity has that in its name.'))
    : empty('allocation', 'Nothing is allocated', h('p', {}, 'The allocator shares capabilities among activities by their priority. See it at work:'),
      command('chalk up simulations/car')));
}

function chart({ capabilities, activities, since, omitted }, length) {
  const colour = palette(activities.map((activity) => activity.thing.text));
  const cut = [...capabilities, ...activities].some((row) => row.moreSpans > 0);
  return [
    h('div.waiters', {}, activities.filter((activity) => activity.waits).map(waiter)),
    timeline([
      { title: 'Capabilities', rows: capabilities.map((each) => capabilityRow(each, colour)) },
      { title: 'Activities', rows: activities.map((each) => activityRow(each, colour)) },
    ], now(), length),
    h('p.note', {}, since > now() - length && ['What ended before ', age(since), ' is not known to this node.']),
    h('p.note', {}, cut && 'Where there were very many changes, only the latest are drawn.'),
    omitted > 0 && banner('info', `${count(omitted, 'more row')} would not fit. Search for the ones that you want.`),
  ];
}

const lasting = ({ spans }) => spans.findLast((span) => !span.to);

function waiter(activity) {
  return h('p.card.waiter', {}, badge('warning', 'waiting'),
    h('span', {}, thing(activity.thing), activity.needs.length > 0 && [' needs ', listed(activity.needs.map(need))]),
    h('span.note', {}, `for ${duration(now() - lasting(activity).from)}`));
}

function need({ thing: wanted, holders, moreHolders }) {
  return [thing(wanted), holders.length > 0 && h('span.note', {}, ' (held by ', listed(holders.map(thing)), moreHolders > 0 && ` and ${number(moreHolders)} more`, ')')];
}

const listed = (items) => items.map((item, index) => [index > 0 && ', ', item]);

function capabilityRow({ thing: capability, used, capacity, spans }, colour) {
  return {
    label: [thing(capability), h('span.note', {}, used ? `${number(used)} of ${capacity} in use` : 'free')],
    bars: spans.map((span) => ({ ...span, text: span.activity, look: colour(span.activity) })),
  };
}

function activityRow({ thing: activity, priority, spans }, colour) {
  return {
    label: [thing(activity), h('span.note', {}, priority === null ? 'ended' : `priority ${priority}`)],
    bars: spans.map((span) => ({ ...span, text: span.active ? 'running' : 'waiting', look: span.active ? colour(activity.text) : 'waits' })),
  };
}
