import { indentsAfterEnter } from '@pmac/language';
import { currentMacros } from '../../project/macros';
import { pathOf, rangeOf } from './models';
import type { monaco } from './monaco';

type Editor = monaco.editor.IStandaloneCodeEditor;

const LINE_BREAK = /^\r?\n[ \t]*$/;

function indentAround(editor: Editor, ended: number): void {
  const model = editor.getModel();
  if (model === null || editor.getPosition()?.lineNumber !== ended + 1) return;
  const { insertSpaces, indentSize } = model.getOptions();
  const unit = insertSpaces ? ' '.repeat(indentSize) : '\t';
  const indents = indentsAfterEnter(model.getValue(), currentMacros(pathOf(model.uri)), unit, ended);
  const edits = indents.flatMap((text, offset) => {
    const line = ended + offset;
    const present = /^\s*/.exec(model.getLineContent(line))?.[0] ?? '';
    return present === text ? [] : { range: rangeOf({ line, column: 1, endColumn: present.length + 1 }), text };
  });
  if (edits.length === 0) return;
  editor.executeEdits('indent', edits);
  editor.setPosition({ lineNumber: ended + 1, column: indents[1].length + 1 });
}

/** Monaco's own rules are patterns, which cannot tell a one-line IF or see through a macro. */
export function indentOnEnter(editor: Editor): void {
  editor.onDidChangeModelContent(({ changes, isUndoing, isRedoing }) => {
    if (isUndoing || isRedoing || changes.length !== 1 || !LINE_BREAK.test(changes[0].text)) return;
    queueMicrotask(() => indentAround(editor, changes[0].range.startLineNumber));
  });
}
