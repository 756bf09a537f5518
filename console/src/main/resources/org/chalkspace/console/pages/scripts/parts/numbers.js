// Numbers for people.

const PLAIN = new Intl.NumberFormat('en');

export const number = (value) => PLAIN.format(value);

export const count = (value, noun, plural = `${noun}s`) => `${number(value)} ${value === 1 ? noun : plural}`;

export function millis(value) {
  return value >= 1000 ? `${(value / 1000).toFixed(1)} s` : `${value.toFixed(value < 100 ? 1 : 0)} ms`;
}
