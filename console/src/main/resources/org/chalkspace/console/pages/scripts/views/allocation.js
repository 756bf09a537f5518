// Who holds which capability, and who waits, now and over time.

import { ask } from '../api.js';
import { h, patch } from '../dom.js';
import { feed } from '../feed.js';
import { choice, searchField } from '../parts/controls.js';
import { badge, banner, command, empty, heading, showFailureIn, waiting } from '../parts/notices.js';
import { count, number } from '../parts/numbers.js';
import { hue, thing } from '../parts/terms.js';
import { timeline } from '../parts/timeline.js';
import * as route from '../route.js';
import { age, now } from '../time.js';

const PERIODS = { 60: '1 min', 600: '10 min', 3600: '1 h', 86400: '24 h' };
const USUAL_PERIOD = '600';

export const allocation = { title: 'Allocation', mount };

function mount(root, context, initial) {
  let parameters = initial;
  let data = null;
  const period = () => (Object.hasOwn(PERIODS, parameters.period) ? parameters.period : USUAL_PERIOD);
  const summary = h('span', {}, ' ');
  const content = h('div', {}, waiting('Reading the allocation'));
  root.append(
    heading('Allocation', summary,
      searchField('Search', parameters.search ?? '', (search) => route.replace(route.linkWith({ search }))).element,
      choice('Period', PERIODS, period(), (value) => route.replace(route.linkWith({ period: value })))),
    content);

  function draw() {
    if (!data) return;
    patch(summary, `${number(data.running)} running, ${number(data.waiting)} waiting`);
    patch(content, data.capabilities.length + data.activities.length > 0 ? chart(data, 1000 * period()) : nothing(parameters.search));
  }

  const reload = feed(context, {
    load: () => ask(context.space, 'allocation', { seconds: period(), search: parameters.search ?? '' }, context),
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
    reload();
  };
}

function nothing(search) {
  return h('div.card', {}, search
    ? empty('search', 'Nothing matches', h('p', {}, 'No capability or activity has that in its name.'))
    : empty('allocation', 'Nothing is allocated', h('p', {}, 'The allocator shares capabilities among activities by their priority. See it at work:'),
      command('chalk up simulations/car')));
}

function chart({ capabilities, activities, since, omitted }, length) {
  const waiters = activities.filter((activity) => lasting(activity)?.active === false);
  return [
    h('div.waiters', {}, waiters.map(waiter)),
    timeline([
      { title: 'Capabilities', rows: capabilities.map(capabilityRow) },
      { title: 'Activities', rows: activities.map(activityRow) },
    ], now(), length),
    h('p.note', {}, since > now() - length && ['What ended before ', age(since), ' is not known to this node.']),
    omitted > 0 && banner('info', `${count(omitted, 'more row')} would not fit. Search for the ones that you want.`),
  ];
}

const lasting = ({ spans }) => spans.findLast((span) => !span.to);

function waiter(activity) {
  return h('p.card.waiter', {}, badge('warning', 'waiting'),
    h('span', {}, thing(activity.thing), activity.uses.length > 0 && [' needs ', activity.uses.map((need, index) => [index > 0 && ', ', thing(need)])]),
    h('span.note', {}, 'since ', age(lasting(activity).from)));
}

function capabilityRow({ thing: capability, capacity, spans }) {
  const used = spans.filter((span) => !span.to).length;
  return {
    label: [thing(capability), h('span.note', {}, used ? `${number(used)} of ${capacity} in use` : 'free')],
    bars: spans.map((span) => ({ ...span, text: span.activity, look: hue(span.activity) })),
  };
}

function activityRow({ thing: activity, priority, spans }) {
  return {
    label: [thing(activity), h('span.note', {}, priority === null ? 'ended' : `priority ${priority}`)],
    bars: spans.map((span) => ({ ...span, text: span.active ? 'running' : 'waiting', look: span.active ? hue(activity.text) : 'waits' })),
  };
}
