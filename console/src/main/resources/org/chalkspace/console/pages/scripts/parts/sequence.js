// A sequence diagram, laid out as a grid so that long labels wrap. Each party has two columns, with its line between.

import { h } from '../dom.js';
import { palette } from './terms.js';

/**
 * Each step is an arrow `{from, to, text, lost}` between the indexes of two parties, or a note `{over, text}`. The
 * steps from `repeatsFrom` on are framed as a loop.
 */
export function sequenceDiagram(parties, steps, repeatsFrom = null) {
  const colour = palette(parties);
  const lastRow = steps.length + 3;
  const span = (index) => `${2 * index + 1} / span 2`;
  return h('div.scrolls', { tabindex: 0, role: 'group', 'aria-label': 'Sequence diagram' },
    h('div.sequence', { style: { '--columns': 2 * parties.length } },
      parties.map((party, index) => [
        h('div.lifeline', { style: { 'grid-column': span(index), 'grid-row': `2 / ${lastRow}` } }),
        h(`bdi.party.${colour(party)}`, { style: { 'grid-column': span(index) } }, party),
      ]),
      repeatsFrom !== null && h('div.loop', { style: { 'grid-row': `${repeatsFrom + 2} / ${lastRow - 1}` } }, h('span', {}, 'for ever')),
      steps.map((step, index) => {
        const place = { 'grid-row': index + 2 };
        if (step.over === undefined && step.from !== step.to) return arrow(step, parties, place);
        return h(`p.aside${step.lost ? '.lost' : ''}`, { style: { ...place, 'grid-column': span(step.over ?? step.from) } }, step.text);
      })));
}

function arrow({ from, to, text, lost }, parties, place) {
  const columns = `${2 * Math.min(from, to) + 2} / ${2 * Math.max(from, to) + 2}`;
  return h(`p.arrow.${to > from ? 'rightward' : 'leftward'}${lost ? '.lost' : ''}`, { style: { ...place, 'grid-column': columns } },
    h('span.spoken', {}, `${parties[from]} to ${parties[to]}${lost ? ', not received' : ''}: `),
    h('span.label', {}, text));
}
