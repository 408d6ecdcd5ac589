import { type Caret, type Problem, readStructure, type SourcePlace, type Structure } from '@pmac/language';
import { setFileText } from '../../project/files';
import { currentMacros } from '../../project/macros';
import { useProblems } from '../../project/problems';
import { useSession } from '../../project/session';
import { useProject } from '../../project/store';
import { LANGUAGE } from './language';
import { monaco } from './monaco';

export type Model = monaco.editor.ITextModel;

/** A file that has been shown. It keeps its undo history and place while another is. */
interface OpenFile {
  readonly model: Model;
  viewState: monaco.editor.ICodeEditorViewState | null;
  /** The text as the project has it. */
  text: string;
  decorations: string[];
}

/** For a file that shows no habit of its own. */
const INDENT_SPACES = 2;

const openFiles = new Map<string, OpenFile>();
const structures = new WeakMap<Model, { version: number; structure: Structure }>();

export function rangeOf({ line, column, endColumn }: Omit<SourcePlace, 'file'>): monaco.Range {
  return new monaco.Range(line, column, line, endColumn);
}

export const pathOf = (uri: monaco.Uri): string => uri.path.slice(1);

function markerFor(problem: Problem, { model }: OpenFile): monaco.editor.IMarkerData {
  const severity = problem.severity === 'error' ? monaco.MarkerSeverity.Error : monaco.MarkerSeverity.Warning;
  return { ...model.validateRange(rangeOf(problem)), message: problem.message, severity };
}

function markProblems(path: string, file: OpenFile): void {
  const problems = useProblems.getState().list.filter((problem) => problem.file === path);
  const markers = problems.map((problem) => markerFor(problem, file));
  monaco.editor.setModelMarkers(file.model, 'problems', markers);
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
  model.detectIndentation(true, INDENT_SPACES);
  const file: OpenFile = { model, viewState: null, text, decorations: [] };
  model.onDidChangeContent(() => {
    file.text = model.getValue();
    setFileText(path, file.text);
  });
  openFiles.set(path, file);
  markProblems(path, file);
  return file;
}

export function structureOf(model: Model): Structure {
  const version = model.getVersionId();
  const known = structures.get(model);
  if (known?.version === version) return known.structure;
  const structure = readStructure(model.getValue(), currentMacros(pathOf(model.uri)));
  structures.set(model, { version, structure });
  return structure;
}

export function caretAt(model: Model, { lineNumber, column }: monaco.IPosition): Caret {
  return {
    line: model.getLineContent(lineNumber),
    offset: column - 1,
    mode: structureOf(model).modes[lineNumber - 1],
    macros: currentMacros(pathOf(model.uri)),
  };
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
    const stored = useProject.getState().files.find((file) => file.path === path);
    if (stored === undefined) close(path);
    else if (stored.text !== text) {
      model.pushStackElement();
      model.pushEditOperations(null, [{ range: model.getFullModelRange(), text: stored.text }], () => null);
    }
  }
});

// Monaco takes no marks while it is still applying an edit.
useProblems.subscribe(({ list }, before) => {
  if (list !== before.list) queueMicrotask(() => openFiles.forEach((file, path) => markProblems(path, file)));
});
