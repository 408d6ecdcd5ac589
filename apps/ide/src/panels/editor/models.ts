import type { Problem } from '@pmac/lab';
import { useLastDownload } from '../../card/download';
import { changeFile } from '../../project/files';
import { useSession } from '../../project/session';
import { useProject } from '../../project/store';
import { LANGUAGE } from './language';
import { monaco } from './monaco';

/** A file that has been shown. It keeps its undo history and place while another is. */
interface OpenFile {
  readonly model: monaco.editor.ITextModel;
  viewState: monaco.editor.ICodeEditorViewState | null;
  /** The text as the project has it. */
  text: string;
  decorations: string[];
}

const openFiles = new Map<string, OpenFile>();

function markerFor({ line, column, endColumn, severity, message }: Problem, file: OpenFile): monaco.editor.IMarkerData {
  const lineNumber = Math.min(Math.max(line, 1), file.model.getLineCount());
  return {
    message,
    severity: severity === 'error' ? monaco.MarkerSeverity.Error : monaco.MarkerSeverity.Warning,
    startLineNumber: lineNumber,
    endLineNumber: lineNumber,
    startColumn: column,
    endColumn,
  };
}

function markProblems(path: string, file: OpenFile): void {
  const problems = useLastDownload.getState().last?.problems.filter((problem) => problem.file === path) ?? [];
  const markers = problems.map((problem) => markerFor(problem, file));
  monaco.editor.setModelMarkers(file.model, 'download', markers);
  const decorations = problems.map(({ severity }, index) => ({
    range: markers[index],
    options: { isWholeLine: true, className: `line-${severity}`, linesDecorationsClassName: `margin-${severity}` },
  }));
  file.decorations = file.model.deltaDecorations(file.decorations, decorations);
}

export function openFile(path: string): OpenFile {
  const known = openFiles.get(path);
  if (known !== undefined) return known;
  const text = useProject.getState().files.find((file) => file.path === path)?.text ?? '';
  const model = monaco.editor.createModel(text, LANGUAGE, monaco.Uri.file(path));
  const file: OpenFile = { model, viewState: null, text, decorations: [] };
  model.onDidChangeContent(() => {
    file.text = model.getValue();
    changeFile(path, { text: file.text });
  });
  openFiles.set(path, file);
  markProblems(path, file);
  return file;
}

function close(path: string): void {
  openFiles.get(path)?.model.dispose();
  openFiles.delete(path);
}

// Undo must not reach back into another project's file of the same name.
useSession.subscribe((session, before) => {
  if (session.id !== before.id) [...openFiles.keys()].forEach(close);
});

useProject.subscribe(({ files }, before) => {
  if (files === before.files) return;
  for (const [path, { model, text }] of openFiles) {
    const stored = files.find((file) => file.path === path);
    if (stored === undefined) close(path);
    else if (stored.text !== text) {
      model.pushEditOperations(null, [{ range: model.getFullModelRange(), text: stored.text }], () => null);
    }
  }
});

useLastDownload.subscribe(() => openFiles.forEach((file, path) => markProblems(path, file)));
