// Bars on an axis of time that ends now.

import { h } from '../dom.js';
import { linkWith } from '../route.js';
import { duration } from '../time.js';

const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
const TICK_LENGTHS = [15 * SECOND, 30 * SECOND, MINUTE, 2 * MINUTE, 5 * MINUTE, 15 * MINUTE, 30 * MINUTE, HOUR, 3 * HOUR, 6 * HOUR];
const MOST_TICKS = 5;
const CLOCK = new Intl.DateTimeFormat(undefined, { timeStyle: 'medium' });

/**
 * Each group is `{title, rows}`, each row `{label, bars}`, and each bar `{from, to, text, look, triple}`. One that
 * lasts has no `to`, and leads to the proof of its triple.
 */
export function timeline(groups, end, length) {
  const share = (instant) => Math.max(0, Math.min(1, 1 - (end - instant) / length));
  const tick = TICK_LENGTHS.find((size) => length / size <= MOST_TICKS) ?? length / MOST_TICKS;
  const ticks = Array.from({ length: Math.ceil(length / tick) }, (_, index) => index * tick);
  return h('div.card.timeline', { style: { '--tick': `${(100 * tick) / length}%` } },
    h('div.axis', { 'aria-hidden': 'true' }, h('div.track', {},
      ticks.map((ago) => h('span', { style: { right: `${(100 * ago) / length}%` } }, ago ? `−${exactly(ago)}` : 'now')))),
    groups.filter(({ rows }) => rows.length).map(({ title, rows }) => h('section', {},
      h('h2', {}, title),
      rows.map(({ label, bars }) => h('div.lane', {},
        h('div.label', {}, label),
        track(bars.filter((bar) => (bar.to ?? end) >= end - length), end, share))))));
}

const exactly = (millis) => (millis % MINUTE ? `${millis / SECOND} s` : millis % HOUR ? `${millis / MINUTE} min` : `${millis / HOUR} h`);

/** Bars that overlap, as those of a capability with room for several do, go on levels of their own. */
function track(bars, end, share) {
  const levelEnds = [];
  const placed = bars.map((bar) => {
    const free = levelEnds.findIndex((until) => until <= bar.from);
    const level = free < 0 ? levelEnds.length : free;
    levelEnds[level] = bar.to ?? Infinity;
    const until = share(bar.to ?? end);
    return h(`${bar.to ? 'span' : 'a'}.bar.${bar.look}`, {
      href: !bar.to && linkWith({ why: bar.triple }),
      title: `${bar.text}: from ${CLOCK.format(bar.from)}, for ${duration((bar.to ?? end) - bar.from)}`,
      style: { '--level': level, right: `${100 * (1 - until)}%`, width: `${100 * (until - share(bar.from))}%` },
    }, h('bdi', {}, bar.text));
  });
  return h('div.track', { style: { '--levels': Math.max(1, levelEnds.length) } }, placed);
}
