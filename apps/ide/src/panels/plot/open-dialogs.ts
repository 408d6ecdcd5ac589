// The dialogs are loaded when first asked for, so that the first load stays small.

export async function chooseSources(): Promise<void> {
  (await import('./sources-dialog')).showSourcesDialog();
}

export async function manageCaptures(): Promise<void> {
  (await import('./captures-dialog')).showCapturesDialog();
}
