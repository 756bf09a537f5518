// A list of any length, of which only the rows in sight exist.

import { h, patch } from '../dom.js';

/** Browsers cap an element's height. Past this, a pixel of scrolling passes more than a pixel of rows. */
const TALLEST_PIXELS = 8_000_000;
const SPARE_ROWS = 6;

export class LongList {
  /** The index of the row that the keyboard is on. */
  cursor = 0;

  #length = 0;
  #rows = new Map();
  /** What each row last showed. Building them all again would take most of a frame. */
  #drawn = new WeakMap();
  #frame = 0;
  #sheet = h('div.sheet', { role: 'none' });
  #owner;

  /**
   * The owner gives what a row shows as plain data with `item(index)`, and its content with `row(item)`. It hears of
   * `shown(first, last)`, `chosen(index)` and `moved(index)`. The height of a row is the CSS property --row-height.
   */
  constructor(label, owner, signal) {
    this.#owner = owner;
    this.element = h('div.long-list', {
      role: 'listbox', 'aria-label': label, tabindex: 0,
      onscroll: () => this.#drawSoon(),
      onkeydown: (event) => this.#press(event),
      onclick: ({ target }) => this.#click(target.closest('[role=option]')),
    }, this.#sheet);
    const resizing = new ResizeObserver(() => this.#drawSoon());
    resizing.observe(this.element);
    signal.addEventListener('abort', () => resizing.disconnect());
  }

  setLength(length) {
    this.#length = length;
    this.cursor = Math.max(0, Math.min(this.cursor, length - 1));
    this.draw();
  }

  rewind() {
    this.cursor = 0;
    this.element.scrollTop = 0;
  }

  draw() {
    if (!this.element.isConnected) return;
    const { rowHeight, height, sight, stretch } = this.#measure();
    this.#sheet.style.height = `${height}px`;
    const { scrollTop } = this.element;
    const top = scrollTop * stretch;
    const first = Math.max(0, Math.floor(top / rowHeight) - SPARE_ROWS);
    const last = Math.min(this.#length - 1, Math.floor((top + sight) / rowHeight) + SPARE_ROWS);
    for (const [index, row] of this.#rows) {
      if (index < first || index > last) {
        row.remove();
        this.#rows.delete(index);
      }
    }
    for (let index = first; index <= last; index++) {
      this.#drawRow(index).style.top = `${scrollTop + index * rowHeight - top}px`;
    }
    this.element.setAttribute('aria-activedescendant', this.#rows.get(this.cursor)?.id ?? '');
    this.#owner.shown(first, last);
  }

  #drawRow(index) {
    if (!this.#rows.has(index)) {
      const row = h('div', { id: `row-${index}`, role: 'option', 'aria-posinset': index + 1 });
      this.#sheet.insertBefore(row, this.#rows.get(Math.min(...[...this.#rows.keys()].filter((other) => other > index))));
      this.#rows.set(index, row);
    }
    const row = this.#rows.get(index);
    const item = this.#owner.item(index);
    const state = JSON.stringify([item, this.#length, index === this.cursor]);
    if (state !== this.#drawn.get(row)) {
      this.#drawn.set(row, state);
      row.ariaSetSize = this.#length;
      row.ariaSelected = index === this.cursor;
      patch(row, this.#owner.row(item));
    }
    return row;
  }

  #measure() {
    const rowHeight = Number.parseFloat(getComputedStyle(this.#sheet).getPropertyValue('--row-height'));
    const whole = this.#length * rowHeight;
    const height = Math.min(whole, TALLEST_PIXELS);
    const sight = this.element.clientHeight;
    return { rowHeight, height, sight, stretch: whole > height ? (whole - sight) / (height - sight) : 1 };
  }

  #drawSoon() {
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => this.draw());
  }

  #click(row) {
    if (!row) return;
    this.cursor = row.ariaPosInSet - 1;
    this.draw();
    this.#owner.chosen(this.cursor);
  }

  #press(event) {
    const { rowHeight, sight, stretch } = this.#measure();
    const page = Math.max(1, Math.floor(sight / rowHeight) - 1);
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, End: Infinity, Home: -Infinity }[event.key];
    if (step) {
      this.cursor = Math.max(0, Math.min(this.cursor + step, this.#length - 1));
      const top = this.cursor * rowHeight;
      const lowest = Math.ceil((top + rowHeight - sight) / stretch);
      this.element.scrollTop = Math.max(lowest, Math.min(this.element.scrollTop, Math.floor(top / stretch)));
      this.draw();
      this.#owner.moved(this.cursor);
    } else if (event.key === 'Enter' || event.key === ' ') {
      this.#owner.chosen(this.cursor);
    } else {
      return;
    }
    event.preventDefault();
  }
}
