// The way between spaces and views, with who is signed in and how the connection stands.

import { h, patch } from './dom.js';
import { icon } from './parts/icons.js';
import { count, number } from './parts/numbers.js';
import { person } from './parts/terms.js';
import * as route from './route.js';
import { SECTIONS, showShortcuts } from './shortcuts.js';
import { toggleTheme } from './theme.js';
import { needsAttention } from './views/status.js';

const CONNECTIONS = { connecting: 'Connecting', live: 'Live', reconnecting: 'Reconnecting', stalled: 'Stalled' };

export function sidebar({ session, space, live }, signOut) {
  const alarm = h('span');
  const links = new Map(SECTIONS.map(({ view, label, short }) => [
    view,
    h('a', { href: route.linkTo(view, {}, space) },
      icon(view), h('span.long', {}, label), h('span.short', {}, short ?? label), view === 'status' && alarm),
  ]));
  const pulse = h('p.pulse');
  const showPulse = () => patch(pulse,
    h(`span.dot.${live.connection}`), h('span.connection', {}, CONNECTIONS[live.connection]),
    live.version >= 0 && h('span.version', {}, `version ${number(live.version)}`));
  live.addEventListener('change', showPulse);
  live.addEventListener('connection', showPulse);
  live.addEventListener('status', () => {
    const troubled = live.status.kps.filter(needsAttention).length;
    patch(alarm, troubled > 0 && h('span.alarm', { role: 'img', 'aria-label': `${count(troubled, 'KP')} with problems` }, troubled));
  });
  showPulse();

  const element = h('header.sidebar', {},
    h('p.brand', {}, h('img', { src: '/-/pages/icon.svg', alt: '', width: 28, height: 28 }), h('span', {}, 'Chalkspace')),
    spaceChooser(session.spaces, space),
    h('nav', { 'aria-label': 'Views' }, [...links.values()]),
    pulse,
    h('div.account', {},
      h('span.who', { title: session.steward ? 'A steward reads everything' : 'A member reads what admits it' }, person(session.name)),
      h('button.icon-button.keys', { title: 'Keyboard shortcuts', onclick: showShortcuts }, icon('keyboard')),
      h('button.icon-button', { title: 'Switch between light and dark', onclick: toggleTheme }, icon('theme')),
      session.signedIn && h('button.icon-button', { title: 'Sign out', onclick: signOut }, icon('leave'))));

  function select(view) {
    const section = links.has(view) ? view : 'board';
    links.forEach((link, name) => (link.ariaCurrent = name === section ? 'page' : null));
  }
  return { element, select };
}

function spaceChooser(spaces, space) {
  const onchange = ({ target }) => (location.hash = route.linkTo(route.current().view, {}, target.value));
  return h('label.space', {}, h('span', {}, 'Space'),
    h('select', { onchange }, spaces.map((name) => h('option', { selected: name === space }, name))));
}
