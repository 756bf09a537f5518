// Ages and times, by the node's clock: a phone's own may be minutes off.

import { h } from './dom.js';

const UNITS = [['d', 86_400_000], ['h', 3_600_000], ['min', 60_000], ['s', 1000]];
const DATE_AND_TIME = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

let offset = 0;

export function setNodeTime(millis) {
  offset = millis - Date.now();
}

export const now = () => Date.now() + offset;

/** A length of time in its largest unit, such as "5 min". */
export function duration(millis) {
  const [unit, size] = UNITS.find(([, size]) => millis >= size) ?? UNITS.at(-1);
  return `${Math.max(0, Math.floor(millis / size))} ${unit}`;
}

function relative(instant) {
  const age = now() - instant;
  if (Math.abs(age) < 2000) return 'now';
  return age > 0 ? `${duration(age)} ago` : `in ${duration(-age)}`;
}

/** An age that keeps itself current. */
export function age(instant) {
  return h('time.age', { datetime: new Date(instant).toISOString(), title: DATE_AND_TIME.format(instant) }, relative(instant));
}

setInterval(() => {
  for (const element of document.querySelectorAll('time.age')) {
    const text = relative(Date.parse(element.dateTime));
    if (element.textContent !== text) element.firstChild.data = text;
  }
}, 1000);
