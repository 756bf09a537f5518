// The frame around the views: it mounts the one that the address names, and the proof panel beside it.

import { h, patch } from './dom.js';
import { Live } from './live.js';
import { banner, empty, sentence } from './parts/notices.js';
import * as route from './route.js';
import { listenForShortcuts } from './shortcuts.js';
import { sidebar } from './sidebar.js';
import { allocation } from './views/allocation.js';
import { board } from './views/board.js';
import { graph } from './views/graph.js';
import { playground } from './views/playground.js';
import { rules } from './views/rules.js';
import { status } from './views/status.js';
import { whyPanel } from './views/why.js';

/** Each has a title, and a function that fills an element, and may return another that is told of new parameters. */
const VIEWS = { board, graph, status, allocation, rules, playground };

/** A lifetime within another, which can also be ended by itself. */
function within(signal) {
  const controller = new AbortController();
  return { signal: AbortSignal.any([signal, controller.signal]), end: () => controller.abort() };
}

export function showConsole(session, signal, signOut) {
  let shown = null;
  function navigate() {
    const { space, view } = route.current();
    if (!space || !Object.hasOwn(VIEWS, view)) {
      history.replaceState(null, '', route.linkTo('board', {}, space || session.spaces[0]));
      navigate();
      return;
    }
    if (space !== shown?.space) {
      shown?.end();
      const { signal: spaceSignal, end } = within(signal);
      const show = session.spaces.includes(space) ? showSpace : showUnknownSpace;
      shown = { space, end, navigate: show({ session, space, signal: spaceSignal }, signOut) };
    }
    shown.navigate();
  }
  addEventListener('hashchange', navigate, { signal });
  navigate();
}

function showUnknownSpace({ session, space }) {
  const links = session.spaces.map((name) => h('a.button', { href: route.linkTo('board', {}, name) }, name));
  document.body.replaceChildren(h('main.gate', {}, empty('warning', `This node has no space “${space}”`, h('p', {}, 'It serves:'), h('p.chips', {}, links))));
  return () => {};
}

function showSpace({ session, space, signal }, signOut) {
  const live = new Live(space, signal);
  const context = { session, space, live, signal };
  const main = h('main', { tabindex: -1 });
  const notice = h('div.connection-notice', { role: 'status' });
  const navigation = sidebar(context, signOut);
  const why = whyPanel(context, [main, navigation.element]);
  const skip = h('button.button.skip', { onclick: () => main.focus() }, 'Skip to the content');
  document.body.replaceChildren(h('div.shell', {}, skip, navigation.element, h('div.stage', {}, notice, main), why.element));
  live.addEventListener('connection', () => patch(notice, connectionNotice(live)));
  listenForShortcuts(signal);

  let mounted = null;
  return () => {
    const { view, parameters } = route.current();
    why.show(parameters.why);
    if (view === mounted?.view) {
      mounted.navigate?.(parameters);
    } else {
      const movesFocus = mounted !== null;
      mounted?.end();
      const lifetime = within(signal);
      main.className = `view-${view}`;
      main.replaceChildren();
      mounted = { view, end: lifetime.end, navigate: VIEWS[view].mount(main, { ...context, signal: lifetime.signal }, parameters) };
      document.title = `${VIEWS[view].title} · ${space} · Chalkspace`;
      navigation.select(view);
      main.scrollTop = 0;
      if (movesFocus) main.focus();
    }
  };
}

function connectionNotice({ connection, trouble }) {
  if (connection === 'reconnecting') {
    return banner('warning', h('strong', {}, 'Reconnecting. '), sentence(trouble ?? 'the node does not answer'), ' What you see may be out of date.');
  }
  return connection === 'stalled' && banner('warning', h('strong', {}, 'Stalled. '), sentence(trouble), ' What you see may be out of date.');
}
