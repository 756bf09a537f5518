// Line icons, each one path on a grid of 20 by 20.

import { svg } from '../dom.js';

const ring = (x, y, radius) => `M${x - radius} ${y}a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0`;

const PATHS = {
  board: 'M3 4h14v12H3zM3 8h14M3 12h14M8 4v12',
  graph: `${ring(5, 10, 2)}${ring(15, 5, 2)}${ring(15, 15, 2)}M6.8 9.1l6.4-3.2M6.8 10.9l6.4 3.2`,
  status: 'M2 10h4l2.5-6 3 12 2.5-6h4',
  allocation: 'M3 3v14M6 5.5h6M9 10h8M6 14.5h7',
  rules: 'M5 2.5h7l3.5 3.5v11.5H5zM11.5 2.5v4h4M7.5 10.5h5M7.5 13.5h5',
  playground: 'M6 4l10 6-10 6z',
  search: `${ring(9, 9, 5.5)}M13 13l4 4`,
  lock: 'M4.5 9h11v8h-11zM7 9V6.5a3 3 0 0 1 6 0V9',
  restricted: `M2 10s3-5 8-5 8 5 8 5-3 5-8 5-8-5-8-5M4 17L16 3`,
  derived: 'M11 2.5L4.5 11H10l-1 6.5L15.5 9H10z',
  expires: `${ring(10, 10, 7)}M10 6v4l2.5 2`,
  fact: ring(10, 10, 3.5),
  absent: `${ring(10, 10, 6)}M5.8 14.2l8.4-8.4`,
  more: 'M5 10h.1M10 10h.1M15 10h.1',
  node: 'M3 4h14v5H3zM3 11h14v5H3zM6 6.5h.1M6 13.5h.1',
  close: 'M5 5l10 10M15 5L5 15',
  back: 'M12 4l-6 6 6 6',
  good: 'M4 10.5l4 4 8-9',
  warning: 'M10 3l8 14H2zM10 8.5v3.5M10 14.5v.1',
  info: `${ring(10, 10, 7)}M10 9.5V13.5M10 6.7v.1`,
  theme: 'M16.5 11.5A7 7 0 1 1 8.5 3.5a5.6 5.6 0 0 0 8 8z',
  keyboard: 'M2 5h16v10H2zM5.5 8.5h.1M8.5 8.5h.1M11.5 8.5h.1M14.5 8.5h.1M6.5 12h7',
  leave: 'M8 3.5H4v13h4M8 10h9M14 7l3 3-3 3',
};

/** An icon. With a label it is read aloud, and has a tooltip; without, it is decoration. */
export function icon(name, label) {
  return svg('svg.icon', { viewBox: '0 0 20 20', ...(label ? { role: 'img' } : { 'aria-hidden': 'true' }) },
    label && svg('title', {}, label), svg('path', { d: PATHS[name] }));
}
