// Light or dark: as the system has it, until the user chooses.

import { lasting } from './storage.js';

const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
const systemTheme = () => (systemIsDark.matches ? 'dark' : 'light');

export function applyTheme() {
  document.documentElement.dataset.theme = lasting.get('theme') ?? systemTheme();
}

/** Choosing what the system has goes back to following it. */
export function toggleTheme() {
  const other = document.documentElement.dataset.theme === 'dark' ? 'light' : 'dark';
  lasting.set('theme', other === systemTheme() ? null : other);
  applyTheme();
}

systemIsDark.addEventListener('change', applyTheme);
