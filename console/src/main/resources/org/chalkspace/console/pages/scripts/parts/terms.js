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
export const hue = (name) => `hue-${hash(name) % HUES}`;

/** Gives these names colours that are easy to tell apart, for as long as there are colours left. */
export function palette(names) {
  return (name) => (names.includes(name) ? `hue-${names.indexOf(name) % HUES}` : hue(name));
}

const hash = (name) => [...name].reduce((sum, character) => (sum * 31 + character.codePointAt(0)) % 65_521, 0);

export function person(name) {
  return h('span.person', {}, h(`span.avatar.${hue(name)}`, { 'aria-hidden': 'true', 'data-initial': [...name][0] }), h('bdi', {}, name));
}
