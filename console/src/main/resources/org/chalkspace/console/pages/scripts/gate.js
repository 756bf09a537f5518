// The pages that stand in for the console while it cannot be shown.

import { h } from './dom.js';
import { command, sentence } from './parts/notices.js';

function show(title, ...body) {
  document.title = `${title} · Chalkspace`;
  document.body.replaceChildren(
    h('main.gate', {},
      h('div.card', {}, h('img', { src: '/-/pages/icon.svg', alt: '', width: 44, height: 44 }), h('h1', {}, title), body)),
  );
}

export function showSignIn(reason, retry) {
  const secured = location.protocol === 'https:';
  show(
    'Sign in',
    h('p', { role: 'status' }, sentence(reason)),
    h('p', {}, `Run this${secured ? ' where your certificate is' : ''}, and open the link that it prints:`),
    command(`chalk console ${secured ? '--id ids/NAME' : '--as NAME'}`),
    !secured && h('button.button', { onclick: retry }, 'Continue as admin'),
  );
}

export function showAway(reason) {
  show('Reconnecting', h('p', { role: 'status' }, sentence(reason), ' The console keeps trying.'));
}
