import { type Completion, completionsAt, type Help, helpAt, indentLines, type OutlineItem } from '@pmac/language';
import { query } from '../../card/calls';
import { sourceProject } from '../../project/files';
import { currentMacros } from '../../project/macros';
import { LANGUAGE } from './language';
import { caretAt, type Model, pathOf, rangeOf, structureOf } from './models';
import { monaco } from './monaco';

const { languages } = monaco;

const REFRESH_MS = 200;

const COMPLETION_KINDS: Record<Completion['kind'], monaco.languages.CompletionItemKind> = {
  keyword: languages.CompletionItemKind.Keyword,
  macro: languages.CompletionItemKind.Constant,
  variable: languages.CompletionItemKind.Variable,
  function: languages.CompletionItemKind.Function,
  file: languages.CompletionItemKind.File,
};

const SYMBOL_KINDS: Record<OutlineItem['kind'], monaco.languages.SymbolKind> = {
  buffer: languages.SymbolKind.Module,
  label: languages.SymbolKind.Key,
  macro: languages.SymbolKind.Constant,
  include: languages.SymbolKind.File,
};

/** Users' text stays text in Markdown. */
const escaped = (text: string): string => text.replace(/[!-/:-@[-`{-~]/g, '\\$&');

const valueOf = (expression: string): Promise<string | null> => query('valueInWords', expression).catch(() => null);

let refreshing: ReturnType<typeof setInterval> | undefined;

/** Monaco draws a hover once, so the value in it is replaced for as long as it is in sight. */
function keepValueLive(expression: string): void {
  clearInterval(refreshing);
  refreshing = setInterval(() => {
    const shown = document.querySelector('.monaco-hover strong');
    if (shown === null || shown.getClientRects().length === 0) return clearInterval(refreshing);
    void valueOf(expression).then((value) => value !== null && shown.replaceChildren(value));
  }, REFRESH_MS);
}

async function hoverText({ code, name, summary, facts, expression }: Help): Promise<monaco.IMarkdownString[]> {
  const value = expression === undefined ? null : await valueOf(expression);
  clearInterval(refreshing);
  if (expression !== undefined && value !== null) keepValueLive(expression);
  const meaning = [name && `${name}.`, summary].filter(Boolean).join(' ');
  const parts = [
    `~~~~${LANGUAGE}\n${code}\n~~~~`,
    [meaning, facts ?? ''].map(escaped).join('\n\n'),
    ...(value === null ? [] : [`On the card now: **${escaped(value)}**`]),
  ];
  return parts.map((part) => ({ value: part }));
}

languages.registerHoverProvider(LANGUAGE, {
  async provideHover(model, position) {
    const help = helpAt(caretAt(model, position));
    if (help === undefined) return undefined;
    const range = rangeOf({ line: position.lineNumber, column: help.start + 1, endColumn: help.end + 1 });
    return { range, contents: await hoverText(help) };
  },
});

languages.registerCompletionItemProvider(LANGUAGE, {
  triggerCharacters: ['#', '@', '^', '"'],
  provideCompletionItems(model, position, { triggerKind }) {
    const caret = caretAt(model, position);
    const asked = triggerKind !== languages.CompletionTriggerKind.TriggerCharacter;
    const found = completionsAt(caret, { asked, paths: Object.keys(sourceProject().files) });
    return {
      incomplete: true,
      suggestions: found.map(({ kind, label, start, detail, summary }, index) => ({
        kind: COMPLETION_KINDS[kind],
        label: { label, description: detail === label ? undefined : detail },
        insertText: label,
        documentation: summary,
        // They are already sifted and in order.
        filterText: caret.line.slice(start, caret.offset),
        sortText: String(index).padStart(String(found.length).length, '0'),
        range: rangeOf({ line: position.lineNumber, column: start + 1, endColumn: position.column }),
      })),
    };
  },
});

languages.registerFoldingRangeProvider(LANGUAGE, {
  provideFoldingRanges: (model) => structureOf(model).folds.map(({ first, last }) => ({ start: first, end: last })),
});

function symbolFor(model: Model, item: OutlineItem): monaco.languages.DocumentSymbol {
  const { kind, name, detail, first, last, children } = item;
  const column = model.getLineFirstNonWhitespaceColumn(first);
  return {
    name: detail === '' ? name : `${name} · ${detail}`,
    detail: '',
    kind: SYMBOL_KINDS[kind],
    tags: [],
    range: new monaco.Range(first, 1, last, model.getLineMaxColumn(last)),
    selectionRange: rangeOf({ line: first, column, endColumn: column }),
    children: children.map((child) => symbolFor(model, child)),
  };
}

languages.registerDocumentSymbolProvider(LANGUAGE, {
  provideDocumentSymbols: (model) => structureOf(model).outline.map((item) => symbolFor(model, item)),
});

// Monaco also uses this for the whole file.
languages.registerDocumentRangeFormattingEditProvider(LANGUAGE, {
  provideDocumentRangeFormattingEdits(model, { startLineNumber, endLineNumber }, { insertSpaces, tabSize }) {
    const unit = insertSpaces ? ' '.repeat(tabSize) : '\t';
    return indentLines(model.getValue(), currentMacros(pathOf(model.uri)), unit).flatMap((text, index) => {
      const line = index + 1;
      if (line < startLineNumber || line > endLineNumber || text === model.getLineContent(line)) return [];
      return { range: rangeOf({ line, column: 1, endColumn: model.getLineMaxColumn(line) }), text };
    });
  },
});
