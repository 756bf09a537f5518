// A derivation as a tree. Each part that has parts of its own can be folded.

import { h } from '../dom.js';
import { linkWith } from '../route.js';
import { age } from '../time.js';
import { code } from './code.js';
import { icon } from './icons.js';
import { person, triple } from './terms.js';

/** Deeper parts start folded. */
const OPEN_LEVELS = 5;

export const proofTree = (proof) => h('ul.proof', {}, part(proof, 0));

function part(proof, level) {
  return h(`li.${proof.kind}`, {}, PARTS[proof.kind](proof, level));
}

const PARTS = {
  fact: (fact) => leaf('fact', linked(fact.triple), h('p.note', {}, 'put by ', source(fact.source), ' ', age(fact.time))),

  result: (result, level) => branch(level,
    [triple(result.triple), h('span.note', {}, 'written by ', person(result.writer))],
    h('ul', {}, part(result.reason, level + 1))),

  inference: ({ conclusion, rule, premises, absent }, level) => branch(level,
    code(conclusion),
    h('div.rule', {}, code(rule.text), h('p.note', {}, rule.place, rule.author && [', a rule of ', source(rule.author)])),
    h('ul', {},
      premises.map((premise) => part(premise, level + 1)),
      absent.map((atom) => h('li.absent', {}, leaf('absent', code(atom), h('p.note', {}, 'is absent')))))),

  omitted: ({ sources }) => leaf('more',
    h('p.note', {}, 'more, from ', sources.length ? sources.map((each, index) => [index > 0 && ', ', source(each)]) : 'the rules alone')),
};

const leaf = (symbol, ...content) => h('div.leaf', {}, icon(symbol), h('div', {}, content));

function branch(level, title, ...content) {
  return h('details', { open: level < OPEN_LEVELS }, h('summary', {}, h('span', {}, title)), h('div.grounds', {}, content));
}

const linked = (value) => h('a', { href: linkWith({ why: value.id }) }, triple(value));

/** An owner, with its tags and whom it admits. */
export function source({ owner, tags, allow }) {
  return [
    person(owner),
    tags.map((tag) => [' ', h('span.badge', {}, tag)]),
    allow && [' ', h('span.badge.warning', {}, allow.length ? `only for ${allow.join(', ')}` : 'private')],
  ];
}
