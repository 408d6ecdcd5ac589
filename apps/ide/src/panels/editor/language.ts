import { COMMANDS, FUNCTIONS, STATEMENTS } from '@pmac/language';
import { type Theme, token } from '../../kit/theme';
import { monaco } from './monaco';

export const LANGUAGE = 'pmac';

function keywordPattern(): RegExp {
  const spellings = [...Object.values(COMMANDS), ...Object.values(STATEMENTS)].flatMap((info) => info.spellings);
  const words = [...spellings, ...FUNCTIONS].flatMap((spelling) => [
    spelling.replaceAll(' ', ''),
    ...spelling.split(' '),
  ]);
  const longestFirst = [...new Set(words)]
    .filter((word) => /^[A-Z]{2,}\d?$/.test(word))
    .sort((a, b) => b.length - a.length);
  return new RegExp(`(?:${longestFirst.join('|')})(?![a-z_])`);
}

monaco.languages.register({ id: LANGUAGE });

monaco.languages.setLanguageConfiguration(LANGUAGE, {
  wordPattern: /\w+/,
  comments: { lineComment: ';', blockComment: ['/*', '*/'] },
  brackets: [['(', ')']],
  colorizedBracketPairs: [],
});

monaco.languages.setMonarchTokensProvider(LANGUAGE, {
  ignoreCase: true,
  tokenizer: {
    root: [
      [/;[@].*/, 'directive'],
      [/(?:;|\/\/).*/, 'comment'],
      [/\/\*/, 'comment', '@blockComment'],
      [/"[^"]*"?/, 'string'],
      [/#[a-z]+/, 'directive'],
      [/[#&]\d+/, 'axis'],
      [/[IPQML](?:\d+(?![\d_])(?:\.\.\d+)?|(?=\())/, 'variable'],
      [keywordPattern(), 'keyword'],
      [/[ABCUVWXYZ](?![a-z_])/, 'axis'],
      [/[a-z](?![a-z_])/, 'keyword'],
      [/[a-z_]\w*/, 'name'],
      [/\$[\da-f]+|\d+\.?\d*|\.\d+/, 'number'],
    ],
    blockComment: [
      [/\*\//, 'comment', '@pop'],
      [/[^*]+|\*/, 'comment'],
    ],
  },
});

/** Monaco takes only six-digit colours, and the build may shorten a token to three. */
function colour(name: string): string {
  return token(name).replace(/^#(.)(.)(.)$/, '#$1$1$2$2$3$3');
}

export function applyEditorTheme(theme: Theme): void {
  const kinds = ['keyword', 'variable', 'number', 'axis', 'string', 'directive', 'comment'];
  monaco.editor.defineTheme(LANGUAGE, {
    base: theme === 'dark' ? 'vs-dark' : 'vs',
    inherit: true,
    rules: [
      { token: '', foreground: colour('text') },
      ...kinds.map((kind) => ({ token: kind, foreground: colour(`code-${kind}`) })),
    ],
    colors: {
      'editor.background': colour('surface'),
      'editor.foreground': colour('text'),
      'editor.lineHighlightBorder': colour('line'),
      'editorLineNumber.foreground': colour('code-comment'),
      'editorLineNumber.activeForeground': colour('text'),
      'editorError.foreground': colour('fault'),
      'editorWarning.foreground': colour('warning'),
    },
  });
  monaco.editor.setTheme(LANGUAGE);
}
