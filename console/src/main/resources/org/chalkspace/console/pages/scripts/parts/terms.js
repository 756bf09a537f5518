// Terms, triples and people, as every view shows them.

import { h } from '../dom.js';
import { linkTo } from '../route.js';

const HUES = 8;

/** A term by its short name, with the prefix in the background. */
export function term({ text, kind, iri }) {
  const prefix = kind === 'iri' ? /^(<.*[/#:](?=.[^/#:]*>$)|[^<:]*:(?=.))/.exec(text)?.[0] : undefined;
  return h(`bdi.term.${kind}`, { title: iri ?? text }, prefix && h('span.prefix', {}, prefix), text.slice(prefix?.length));
}

/** A term that leads to its neighbours, if it can have any. */
export function thing(value) {
  return value.id ? h('a.thing', { href: linkTo('graph', { of: value.id }) }, term(value)) : term(value);
}

export function triple({ subject, predicate, object }, end = term) {
  return h('span.triple', {}, end(subject), ' ', h('span.predicate', {}, term(predicate)), ' ', end(object));
}

/** The class that gives a name its colour, which is the same in every view. */
export function hue(name) {
  let hash = 0;
  for (const character of name) hash = (hash * 31 + character.codePointAt(0)) % 65_521;
  return `hue-${hash % HUES}`;
}

export function person(name) {
  return h('span.person', {}, h(`span.avatar.${hue(name)}`, { 'aria-hidden': 'true', 'data-initial': [...name][0] }), h('bdi', {}, name));
}
