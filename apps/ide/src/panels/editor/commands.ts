import type { editor as monacoEditor } from 'monaco-editor/editor';
import { create } from 'zustand';
import { download } from '../../card/download';
import { saveFile } from '../../kit/files';
import { shownFile } from '../../project/files';

interface View {
  /** Null until Monaco has loaded, and while the window is hidden. */
  readonly editor: monacoEditor.IStandaloneCodeEditor | null;
  readonly hasSelection: boolean;
}

export const useView = create<View>(() => ({ editor: null, hasSelection: false }));

export const OUTLINE = 'editor.action.quickOutline';

/** Runs one of Monaco's own commands. */
export function runInEditor(id: string): void {
  const { editor } = useView.getState();
  editor?.focus();
  editor?.trigger('keyboard', id, null);
}

export async function downloadSelection(): Promise<void> {
  const { editor } = useView.getState();
  const [selection, model, file] = [editor?.getSelection(), editor?.getModel(), shownFile()];
  if (!selection || !model || !file) return;
  const text = model.getValueInRange(selection);
  await download(file.path, { line: selection.startLineNumber, column: selection.startColumn, text });
}

export function saveToDisk(): void {
  const file = shownFile();
  if (file) saveFile(file.path.slice(file.path.lastIndexOf('/') + 1), file.text, 'application/octet-stream');
}

export async function compareWithCard(path: string): Promise<void> {
  await (await import('./card-diff')).showCardDiff(path);
}

export async function askForUpload(): Promise<void> {
  (await import('./upload-dialog')).showUploadDialog();
}
