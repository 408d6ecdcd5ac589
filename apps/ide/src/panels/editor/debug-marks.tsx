import './debug-marks.css';
import { type ReactElement, useEffect, useRef } from 'react';
import { useRig } from '../../card/values';
import { askForCondition } from '../../debugging/condition-dialog';
import { type Breakpoint, toggleBreakpoint } from '../../debugging/settings';
import { Notice } from '../../kit/status';
import { useProject } from '../../project/store';
import type { Mismatch } from '../../worker/debug-sources';
import type { LineMark } from '../../worker/debugging';
import { useView } from './commands';
import { monaco } from './monaco';

type Decoration = monaco.editor.IModelDeltaDecoration;

/** Monaco keeps it within the line. */
const LINE_END = 1e6;

function breakpointDecoration({ line, condition, enabled }: Breakpoint, problem: string | null): Decoration {
  const classes = ['breakpoint', condition !== '' && 'conditional', !enabled && 'off', problem !== null && 'unbound'];
  const text = problem ?? (condition === '' ? 'Breakpoint. Right-click for a condition.' : `Stops when ${condition}`);
  return {
    range: new monaco.Range(line, 1, line, 1),
    options: {
      glyphMarginClassName: classes.filter(Boolean).join(' '),
      // Hovers are Markdown, and the condition is the user's text.
      glyphMarginHoverMessage: { value: text.replace(/[^\w\s]/g, '\\$&') },
    },
  };
}

function lineDecoration({ line, kind, text }: LineMark): Decoration {
  return {
    range: new monaco.Range(line, LINE_END, line, LINE_END),
    options: {
      isWholeLine: true,
      showIfCollapsed: true,
      className: `line-${kind}`,
      linesDecorationsClassName: `margin-${kind}`,
      after: {
        content: text,
        inlineClassName: `line-note ${kind}`,
        cursorStops: monaco.editor.InjectedTextCursorStops.None,
      },
    },
  };
}

function mismatchText(mismatch: Mismatch, path: string, isRewound: boolean): string {
  if (mismatch.kind === 'unknown') {
    return 'No program or PLC has come from this file since the emulator started. Download it, so that its breakpoints can stop the card.';
  }
  if (mismatch.kind === 'edited') {
    const what = mismatch.file === path ? 'This file' : `${mismatch.file}, which this file includes,`;
    return `${what} no longer matches what was downloaded. Download again to run it.`;
  }
  return isRewound
    ? `At this moment the card's ${mismatch.buffer} is not the one from this file. Return to the present, or download again.`
    : `The card's ${mismatch.buffer} is no longer the one from this file. Download again to debug it.`;
}

/** Puts the breakpoints and the card's present lines in the editor, and says when they cannot be trusted. */
export function DebugMarks({ path }: { path: string }): ReactElement | null {
  const editor = useView((view) => view.editor);
  const breakpoints = useProject((project) => project.debugging.breakpoints);
  const problems = useRig('debugProblems');
  const marks = useRig('lineMarks', path);
  const mismatch = useRig('mismatch', path);
  const isRewound = useRig('behindMs') !== undefined;
  const decorations = useRef<monaco.editor.IEditorDecorationsCollection>(undefined);

  useEffect(() => {
    if (editor === null || editor !== useView.getState().editor) return undefined;
    decorations.current = editor.createDecorationsCollection();
    editor.updateOptions({ glyphMargin: true });
    const lineOf = ({ target }: monaco.editor.IEditorMouseEvent): number | undefined =>
      target.type === monaco.editor.MouseTargetType.GUTTER_GLYPH_MARGIN ? target.position.lineNumber : undefined;
    const listeners = [
      editor.onMouseDown((click) => {
        const line = lineOf(click);
        if (line !== undefined && click.event.leftButton) toggleBreakpoint(path, line);
      }),
      editor.onContextMenu((click) => {
        const line = lineOf(click);
        if (line !== undefined) askForCondition(path, line);
      }),
    ];
    return () => {
      decorations.current?.clear();
      decorations.current = undefined;
      listeners.forEach((listener) => listener.dispose());
    };
  }, [editor, path]);

  useEffect(() => {
    const points = breakpoints.flatMap((point, index) =>
      point.file === path ? breakpointDecoration(point, problems?.breakpoints.at(index) ?? null) : [],
    );
    // The editor has its model once its own effects have run.
    queueMicrotask(() => decorations.current?.set([...points, ...(marks ?? []).map(lineDecoration)]));
  }, [editor, path, breakpoints, problems, marks]);

  if (mismatch === undefined) return null;
  if (mismatch.kind === 'unknown' && !breakpoints.some(({ file }) => file === path)) return null;
  return <Notice tone="info">{mismatchText(mismatch, path, isRewound)}</Notice>;
}
