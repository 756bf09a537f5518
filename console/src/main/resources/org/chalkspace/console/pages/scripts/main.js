// Signs in, and then shows the console or what stands in its way.

import { access, request } from './api.js';
import { showAway, showSignIn } from './gate.js';
import * as route from './route.js';
import { showConsole } from './shell.js';
import { lasting } from './storage.js';
import { applyTheme } from './theme.js';

const RETRY_MILLIS = 2000;
const TICKET = /^#sign-in=([\w-]*)/;

let page = new AbortController();

function turnPage() {
  page.abort();
  page = new AbortController();
  return page.signal;
}

async function start() {
  const signal = turnPage();
  try {
    await redeemTicket();
    showConsole(await request('/-/session'), signal, signOut);
  } catch (failure) {
    if (signal.aborted) return;
    showAway(failure.message);
    setTimeout(() => signal.aborted || start(), RETRY_MILLIS);
  }
}

/** The link's ticket follows the "#", so that no log or link preview gets it, and it leaves the address at once. */
async function redeemTicket() {
  const ticket = TICKET.exec(location.hash)?.[1];
  if (ticket === undefined) return;
  const space = new URLSearchParams(location.hash.slice(1)).get('space');
  history.replaceState(null, '', space ? route.linkTo('board', {}, space) : '/');
  lasting.set('token', (await request('/-/session', { method: 'POST', headers: { 'Chalk-Ticket': ticket } })).token);
}

async function signOut() {
  turnPage();
  await request('/-/session', { method: 'DELETE' }).catch(() => {});
  lasting.set('token', null);
  start();
}

access.addEventListener('unauthorized', ({ detail: reason }) => {
  turnPage();
  showSignIn(reason, signOut);
});
addEventListener('hashchange', () => TICKET.test(location.hash) && start());
addEventListener('storage', ({ key }) => key === 'chalk.token' && start());

applyTheme();
start();
