// One thing and its neighbours: what points at it on one side, and what it points at on the other.

import { ask } from '../api.js';
import { h, patch, svg } from '../dom.js';
import { feed } from '../feed.js';
import { icon } from '../parts/icons.js';
import { empty, heading, showFailureIn, waiting } from '../parts/notices.js';
import { count, number } from '../parts/numbers.js';
import { term } from '../parts/terms.js';
import * as route from '../route.js';

const RIGHTWARD_HEAD = 'm-6 -4l6 4l-6 4';
const DOWNWARD_HEAD = 'm-4 -6l4 6l4 -6';

export const graph = { title: 'Neighbours', mount };

function mount(root, context, parameters) {
  let centre = parameters.of ?? '';
  const summary = h('span', {}, ' ');
  const toBoard = h('a.button', { href: route.linkTo('board') }, icon('board'), 'Show on the board');
  const edges = svg('svg.edges', { 'aria-hidden': 'true' });
  const nodes = h('div', {}, waiting('Finding neighbours'));
  root.append(heading('Neighbours', summary, toBoard), h('div.card.canvas', {}, edges, nodes));

  const drawEdges = () => patch(edges, edgesOf(nodes, edges.getBoundingClientRect()));
  const resizing = new ResizeObserver(drawEdges);
  resizing.observe(edges);
  context.signal.addEventListener('abort', () => resizing.disconnect());

  const reload = feed(context, {
    load: () => ask(context.space, 'neighbours', { of: centre }, context),
    show(around) {
      patch(summary, term(around.thing), ` is in ${count(around.incoming.triples + around.outgoing.triples, 'triple')}`);
      toBoard.href = route.linkTo('board', { search: around.thing.text });
      patch(nodes, h('div.graph', {},
        side('incoming', around.incoming, around.thing),
        h('p.centre', { tabindex: -1 }, term(around.thing)),
        side('outgoing', around.outgoing, around.thing)));
      drawEdges();
    },
    fail(failure) {
      if (!failure.absent) showFailureIn(nodes)(failure);
      else patch(nodes, empty('graph', 'Nothing mentions this', h('p', {}, 'Choose a triple on the board, and then one of its things.')));
      drawEdges();
    },
  });

  return ({ of = '' }) => {
    if (of === centre) return;
    centre = of;
    nodes.querySelector('.centre')?.focus();
    reload();
  };
}

function side(direction, { groups, morePredicates }, centre) {
  return h(`ul.side.${direction}`, { 'aria-label': direction === 'incoming' ? 'What points at it' : 'What it points at' },
    groups.map(({ predicate, links, more }) => h('li.group', {},
      h('span.via', {}, term(predicate)),
      h('ul', {},
        links.map(neighbour),
        more > 0 && rest(`${number(more)} more`, `${centre.text} ${predicate.text}`)))),
    morePredicates > 0 && rest(count(morePredicates, 'more predicate'), centre.text));
}

function neighbour({ other, triple }) {
  return h('li.neighbour', {},
    other.id ? h('a.name', { href: route.linkTo('graph', { of: other.id }) }, term(other)) : h('span.name', {}, term(other)),
    h('a.ask', { href: route.linkWith({ why: triple }), 'aria-label': `Why ${other.text}?` }, 'why'));
}

const rest = (text, search) => h('li.neighbour.rest', {}, h('a.name', { href: route.linkTo('board', { search }) }, text));

/** The browser lays the names out, and the edges are then drawn between where they fell. */
function edgesOf(nodes, origin) {
  const box = (element) => {
    const { left, right, top, bottom } = element.getBoundingClientRect();
    return { left: left - origin.left, right: right - origin.left, top: top - origin.top, bottom: bottom - origin.top, middle: (top + bottom) / 2 - origin.top };
  };
  return [...nodes.querySelectorAll('.group')].map((group) => {
    const stacked = getComputedStyle(group).flexDirection.startsWith('column');
    const centre = box(nodes.querySelector('.centre'));
    const via = box(group.querySelector('.via'));
    const others = [...group.querySelectorAll('.neighbour')].map(box);
    const incoming = group.parentElement.matches('.incoming');
    if (stacked) {
      return incoming
        ? [others.map((other) => elbowInto(via, other, false)), elbowInto(centre, via, true)]
        : [elbowFrom(centre, via, false), others.map((other) => elbowFrom(via, other, true))];
    }
    return incoming
      ? [others.map((other) => curve(other, via, false)), curve(via, centre, true)]
      : [curve(centre, via, false), others.map((other) => curve(via, other, true))];
  });
}

function curve(from, to, pointed) {
  const bend = (from.right + to.left) / 2;
  return svg('path', { d: `M${from.right} ${from.middle}C${bend} ${from.middle} ${bend} ${to.middle} ${to.left - 8} ${to.middle}h7${pointed ? RIGHTWARD_HEAD : ''}` });
}

function elbowFrom(above, to, pointed) {
  return svg('path', { d: `M${above.left + 16} ${above.bottom}V${to.middle - 8}q0 8 8 8H${to.left - 1}${pointed ? RIGHTWARD_HEAD : ''}` });
}

function elbowInto(below, from, pointed) {
  return svg('path', { d: `M${from.left} ${from.middle}H${below.left + 24}q-8 0 -8 8V${below.top - 1}${pointed ? DOWNWARD_HEAD : ''}` });
}
