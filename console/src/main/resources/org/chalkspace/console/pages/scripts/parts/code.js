// Rules, with their syntax in colour.

import { h } from '../dom.js';

const TOKENS = new RegExp([
  /(?<comment>%\*[^]*?(?:\*%|$)|%.*)/,
  /(?<string>"(?:[^"\\\n]|\\.)*"?|<[a-z]+:[^\s<>]*>)/,
  /(?<keyword>#[a-z]+|:-|:~|\bnot\b)/,
  /(?<action>\b(?:hold|i|d|s)(?=\())/,
  /(?<variable>\b_*[A-Z][\w']*)/,
  /(?<number>\b\d+(?:\.\d+)?\b|\b(?:true|false)\b)/,
].map((pattern) => pattern.source).join('|'), 'g');

/** Longer texts stay plain, since colour would cost an element for every word. */
const LONGEST_COLOURED = 50_000;

export function highlight(text) {
  if (text.length > LONGEST_COLOURED) return [text];
  const parts = [];
  let done = 0;
  for (const match of text.matchAll(TOKENS)) {
    const [kind] = Object.entries(match.groups).find(([, token]) => token !== undefined);
    parts.push(text.slice(done, match.index), h(`span.token-${kind}`, {}, match[0]));
    done = match.index + match[0].length;
  }
  return [...parts, text.slice(done)];
}

export const code = (text) => h('code.rules', {}, highlight(text));

export const listing = (text) => h('pre.listing', { tabindex: 0 }, code(text));
