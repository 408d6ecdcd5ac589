import { type Help, helpAt } from '@pmac/language';
import { ListTree } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { Button } from '../../kit/button';
import { HelpLine } from '../../kit/help-line';
import { OUTLINE, runInEditor, useView } from './commands';
import { caretAt, structureOf } from './models';

/** Reading a large file's structure at every key would slow the typing. */
const SETTLE_MS = 150;

interface Place {
  readonly line: number;
  readonly column: number;
  readonly buffer?: string;
  readonly help?: Help;
}

/** The buffer that the caret is in, and help on the text there. */
export function CaretBar(): ReactElement {
  const editor = useView((view) => view.editor);
  const [place, setPlace] = useState<Place>({ line: 1, column: 1 });

  useEffect(() => {
    if (editor === null) return undefined;
    let timer: ReturnType<typeof setTimeout> | undefined;
    function read(): void {
      const [model, position] = [editor?.getModel(), editor?.getPosition()];
      if (!model || !position) return;
      const { lineNumber: line, column } = position;
      const around = structureOf(model).outline.find(({ kind, first, last }) => {
        return kind === 'buffer' && first <= line && line <= last;
      });
      setPlace({ line, column, buffer: around?.name, help: helpAt(caretAt(model, position)) });
    }
    function readSoon(): void {
      clearTimeout(timer);
      timer = setTimeout(read, SETTLE_MS);
    }
    readSoon();
    const listeners = [
      editor.onDidChangeCursorPosition(readSoon),
      editor.onDidChangeModel(readSoon),
      editor.onDidChangeModelContent(readSoon),
    ];
    return () => {
      clearTimeout(timer);
      for (const listener of listeners) listener.dispose();
    };
  }, [editor]);

  return (
    <div className="caret-bar">
      <Button
        variant="quiet"
        icon={ListTree}
        title="Outline: go to a buffer, label or macro (Ctrl+Shift+O)"
        onClick={() => runInEditor(OUTLINE)}
      >
        {place.buffer ?? 'Outline'}
      </Button>
      {place.help ? <HelpLine help={place.help} /> : <span className="spacer" />}
      <span className="unit" title="Line and column">
        {place.line}:{place.column}
      </span>
    </div>
  );
}
