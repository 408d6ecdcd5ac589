import { type ReactElement, useEffect, useRef } from 'react';
import { token, useTheme } from '../../kit/theme';
import { useWantedPlace } from '../../project/files';
import { applyEditorTheme } from './language';
import { openFile } from './models';
import { monaco } from './monaco';

const OPTIONS: monaco.editor.IStandaloneEditorConstructionOptions = {
  ariaLabel: 'Program editor',
  automaticLayout: true,
  fontSize: 13,
  lineHeight: 19,
  lineNumbersMinChars: 3,
  lineDecorationsWidth: 16,
  minimap: { enabled: false },
  scrollBeyondLastLine: false,
  scrollbar: { verticalScrollbarSize: 10, horizontalScrollbarSize: 10 },
  padding: { top: 6, bottom: 6 },
  tabSize: 2,
};

export default function CodeEditor({ path }: { path: string }): ReactElement {
  const container = useRef<HTMLDivElement>(null);
  const editor = useRef<monaco.editor.IStandaloneCodeEditor>(null);
  const theme = useTheme();
  const { place } = useWantedPlace();

  useEffect(() => applyEditorTheme(theme), [theme]);

  useEffect(() => {
    if (container.current === null) return undefined;
    const file = openFile(path);
    const created = monaco.editor.create(container.current, {
      ...OPTIONS,
      model: file.model,
      fontFamily: token('font-mono'),
    });
    created.restoreViewState(file.viewState);
    editor.current = created;
    return () => {
      file.viewState = created.saveViewState();
      created.dispose();
    };
  }, [path]);

  useEffect(() => {
    if (place === null) return;
    const position = { lineNumber: place.line, column: place.column };
    editor.current?.setPosition(position);
    editor.current?.revealPositionInCenterIfOutsideViewport(position);
    editor.current?.focus();
    useWantedPlace.setState({ place: null });
  }, [place]);

  return <div ref={container} className="code-editor" />;
}
