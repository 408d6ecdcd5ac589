import { create } from 'zustand';
import { readPreference, writePreference } from '../storage/preferences';

export type Theme = 'light' | 'dark';

function firstTheme(): Theme {
  const chosen = readPreference('theme');
  if (chosen === 'light' || chosen === 'dark') return chosen;
  return matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
}

export const useTheme = create<Theme>(firstTheme);

/** Puts the theme on the page. The tokens change before anything that reads them is told. */
export function applyTheme(theme = useTheme.getState()): void {
  document.documentElement.dataset.theme = theme;
  useTheme.setState(theme, true);
}

export function toggleTheme(): void {
  const theme = useTheme.getState() === 'dark' ? 'light' : 'dark';
  writePreference('theme', theme);
  applyTheme(theme);
}

/** A design token's present value, for what draws on a canvas. */
export function token(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}
