// Headings, empty states and failures, in one manner for all views.

import { h, patch } from '../dom.js';
import { icon } from './icons.js';

/** The node's messages are clauses, as the command line prints them. */
export function sentence(clause) {
  return clause.charAt(0).toUpperCase() + clause.slice(1) + (/[.?!]$/.test(clause) ? '' : '.');
}

export function heading(title, summary, ...controls) {
  return h('div.heading', {}, h('div.titles', {}, h('h1', {}, title), h('p.summary', {}, summary)), controls);
}

export const command = (line) => h('pre.command', { tabindex: 0 }, line);

export function empty(symbol, title, ...body) {
  return h('div.empty', {}, h('span.emblem', {}, icon(symbol)), h('h2', {}, title), body);
}

/** The tone is "good", "info", "warning" or "bad". */
export function banner(tone, ...text) {
  return h(`div.banner.${tone}`, {}, icon(tone === 'bad' ? 'warning' : tone), h('p', {}, text));
}

export const badge = (tone, text) => h(`span.badge.${tone}`, {}, text);

export const waiting = (text) => h('p.waiting', {}, h('span.spinner'), text);

export function showFailureIn(element) {
  return (failure) => patch(element, empty('warning', 'This cannot be shown', h('p', { role: 'alert' }, sentence(failure.message))));
}
