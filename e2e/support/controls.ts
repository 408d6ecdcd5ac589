import type { Locator } from '@playwright/test';

// What a user does to the controls within a window or a dialog, by their exact names.

export const labelled = (within: Locator, label: string): Locator => within.getByLabel(label, { exact: true });

export const press = (within: Locator, name: string): Promise<void> =>
  within.getByRole('button', { name, exact: true }).click();

export async function choose(within: Locator, label: string, option: string): Promise<void> {
  await labelled(within, label).selectOption({ label: option });
}

export async function enterIn(field: Locator, text: string): Promise<void> {
  await field.fill(text);
  await field.press('Enter');
}

export function enter(within: Locator, label: string, text: string): Promise<void> {
  return enterIn(labelled(within, label), text);
}
