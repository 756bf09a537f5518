// The interoperability report: the verdict, what the sets send one another, and how each fault comes about.

import { h } from '../dom.js';
import { code } from '../parts/code.js';
import { badge, banner } from '../parts/notices.js';
import { count } from '../parts/numbers.js';
import { sequenceDiagram } from '../parts/sequence.js';

export function report({ verdict, parties, exchange, findings, unmentioned, bounds, gaps }) {
  const arrows = exchange.map(({ sender, receiver, name, received }) => ({
    from: parties.indexOf(sender), to: parties.indexOf(receiver), text: name, lost: !received,
  }));
  return [
    verdictBanner(verdict, findings.length),
    unmentioned.map((name) => banner('warning', `No set mentions the message ${name}.`)),
    h('article.card', {},
      h('h2', {}, 'Messages'),
      sequenceDiagram(parties, arrows),
      arrows.length === 0 && h('p.note', {}, 'These sets send one another nothing.')),
    findings.map(finding),
    gaps.map((gap) => banner('warning', `Not covered: ${gap}.`)),
    bounds.map((bound) => h('p.note', {}, bound)),
  ];
}

function verdictBanner(verdict, findings) {
  if (verdict === 'COMPATIBLE') return banner('good', h('strong', {}, 'Compatible. '), 'Nothing is wrong within the bounds below.');
  if (verdict === 'INCOMPATIBLE') return banner('bad', h('strong', {}, 'Incompatible. '), `${count(findings, 'finding')}.`);
  return banner('warning', h('strong', {}, 'Unknown. '), 'Nothing was found, but a part of the search was not done.');
}

function finding({ kind, message, rules, witness }) {
  return h('article.card.finding', {},
    h('h2', {}, badge('bad', kind), ' ', message),
    rules.map(({ party, place, text }) => h('div.rule', {}, code(text), h('p.note', {}, `${party}, ${place}`))),
    witness && story(witness));
}

/** Each step is an arrow from a set to the board; what the environment does is a note on the board. */
function story({ board, steps, repeatsFrom }) {
  const actors = [...new Set(steps.map((step) => step.party).filter(Boolean))].sort();
  const middle = Math.ceil(actors.length / 2);
  const parties = actors.toSpliced(middle, 0, 'the board');
  const start = { over: middle, text: board.join('\n') || 'It starts empty.' };
  const moves = steps.map(({ party, changes }) => (party
    ? { from: parties.indexOf(party), to: middle, text: changes.join('\n') }
    : { over: middle, text: `the environment ${changes.join('\n')}` }));
  return sequenceDiagram(parties, [start, ...moves], repeatsFrom === null ? null : repeatsFrom + 1);
}
