// The panel that says why a triple holds. It opens beside any view, and over it where the screen is narrow.

import { ask } from '../api.js';
import { h, patch } from '../dom.js';
import { feed } from '../feed.js';
import { icon } from '../parts/icons.js';
import { badge, banner, command, empty, showFailureIn, waiting } from '../parts/notices.js';
import { proofTree, source } from '../parts/proof.js';
import { person, thing, triple } from '../parts/terms.js';
import * as route from '../route.js';
import { age } from '../time.js';

const coversView = matchMedia('(max-width: 1099px)');

/** `behind` is what the panel covers on a narrow screen, and what the keyboard must then not reach. */
export function whyPanel(context, behind) {
  const close = () => (location.hash = route.linkWith({ why: null }));
  const title = h('h2', { id: 'why-title', tabindex: -1 }, 'Why it holds');
  const content = h('div.content');
  const element = h('aside.why', { hidden: true, 'aria-labelledby': 'why-title' },
    h('div.top', {}, title, h('button.icon-button', { title: 'Close', onclick: close }, icon('close'))), content);
  let shown = null;
  let opener = null;

  function cover() {
    behind.forEach((part) => (part.inert = !element.hidden && coversView.matches));
  }

  function show(id) {
    if (id === shown?.id) return;
    shown?.lifetime.abort();
    const hadFocus = element.contains(document.activeElement);
    if (element.hidden) opener = document.activeElement;
    shown = id ? { id, lifetime: new AbortController() } : null;
    element.hidden = !shown;
    cover();
    if (shown) follow(id, content, { ...context, signal: AbortSignal.any([context.signal, shown.lifetime.signal]) });
    // Beside the board, the keyboard stays in the list, and the panel follows it.
    if (shown && (hadFocus || coversView.matches || opener?.role !== 'listbox')) title.focus();
    if (!shown && hadFocus) opener?.focus();
  }

  coversView.addEventListener('change', cover, context);
  addEventListener('keydown', ({ key }) => key === 'Escape' && shown && !document.querySelector('dialog[open]') && close(), context);
  return { element, show };
}

function follow(id, content, context) {
  const notice = h('div', { role: 'status' });
  const body = h('div', {}, waiting('Asking why'));
  let seen = false;
  content.replaceChildren(notice, body);
  feed(context, {
    load: () => ask(context.space, 'why', { triple: id }, context),
    show(reasons) {
      seen = true;
      patch(notice);
      patch(body, reasons.envelope ? sealed(reasons) : explanation(reasons));
    },
    fail(failure) {
      if (!failure.absent) showFailureIn(body)(failure);
      else if (seen) patch(notice, banner('warning', 'This triple has left the board. Here is why it held.'));
      else patch(body, empty('absent', 'Not on the board', h('p', {}, 'This triple has gone, or you may not read it.')));
    },
  });
}

function explanation({ triple: explained, contributors, assertions }) {
  return [
    h('p.statement', {}, triple(explained)),
    h('p.chips', {}, h('span.note', {}, 'Neighbours of'),
      [explained.subject, explained.object].filter((end) => end.id).map((end) => h('span.neighbours', {}, icon('graph'), thing(end)))),
    h('h3', {}, 'Contributors'),
    contributors.length ? h('p.chips.contributors', {}, contributors.map(person)) : h('p.note', {}, 'None: it follows from the rules alone.'),
    assertions.map(assertion),
  ];
}

function assertion({ source: owner, deed, time, expiry, route: spaces, proofs, partial }) {
  return h('section.assertion', {},
    h('h3', {}, deed === 'put' ? 'Stated' : 'Derived'),
    h('p.deed', {}, `${deed} by `, source(owner), ' ', age(time),
      spaces.length > 0 && `, and linked from ${spaces.join(' through ')}`,
      expiry && ['; expires ', age(expiry)]),
    proofs.map((proof, index) => (proofs.length === 1 ? proofTree(proof) : h('details.derivation', { open: index === 0 },
      h('summary', {}, `Derivation ${index + 1} of ${partial ? 'the first ' : ''}${proofs.length}`),
      proofTree(proof)))));
}

function sealed({ envelope, assertions: [{ source: owner, time }] }) {
  return [
    empty('lock', 'Sealed', h('p', {}, 'Neither the node nor this page has a key to it. What it says, and why, is for its recipients alone.')),
    h('h3', {}, 'Written'),
    h('p.deed', {}, 'by ', source(owner), ' ', age(time)),
    h('h3', {}, 'Recipients'),
    h('p.chips', {},
      envelope.recipients.map(person),
      envelope.unnamed > 0 && badge('info', `${envelope.unnamed} not named`),
      envelope.threshold && badge('info', 'opens only with the shares of several')),
    h('h3', {}, 'To open it'),
    command('chalk get _ _ _ --id ids/NAME'),
  ];
}
