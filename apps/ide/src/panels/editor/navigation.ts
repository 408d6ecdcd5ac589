import { includedFile, macroReferences, renameProblem, type SourcePlace } from '@pmac/language';
import { counted } from '../../kit/format';
import { showFile, sourceProject } from '../../project/files';
import { notify } from '../../shell/notices';
import { LANGUAGE } from './language';
import { type Model, openFile, pathOf, rangeOf } from './models';
import { monaco } from './monaco';

const NOT_A_MACRO = 'Only a name that #define gives can be renamed.';

/** Monaco can show and change only files that it has a model of. */
function locationOf(place: SourcePlace): monaco.languages.Location {
  return { uri: openFile(place.file).model.uri, range: rangeOf(place) };
}

function referencesAt(model: Model, position: monaco.IPosition): ReturnType<typeof macroReferences> {
  const word = model.getWordAtPosition(position)?.word;
  return word === undefined ? [] : macroReferences(sourceProject(), pathOf(model.uri), word);
}

monaco.editor.registerEditorOpener({
  openCodeEditor(_source, uri, target = { lineNumber: 1, column: 1 }) {
    const { lineNumber, column } = 'lineNumber' in target ? target : monaco.Range.getStartPosition(target);
    showFile(pathOf(uri), lineNumber, column);
    return true;
  },
});

monaco.languages.registerDefinitionProvider(LANGUAGE, {
  provideDefinition(model, position) {
    const file = includedFile(sourceProject(), pathOf(model.uri), model.getLineContent(position.lineNumber));
    if (file !== undefined) return locationOf({ file, line: 1, column: 1, endColumn: 1 });
    return referencesAt(model, position)
      .filter(({ isDefinition }) => isDefinition)
      .map(locationOf);
  },
});

monaco.languages.registerReferenceProvider(LANGUAGE, {
  provideReferences: (model, position) => referencesAt(model, position).map(locationOf),
});

monaco.languages.registerRenameProvider(LANGUAGE, {
  resolveRenameLocation(model, position) {
    const { word = '', startColumn = 1, endColumn = 1 } = model.getWordAtPosition(position) ?? {};
    const range = rangeOf({ line: position.lineNumber, column: startColumn, endColumn });
    return { range, text: word, rejectReason: referencesAt(model, position).length === 0 ? NOT_A_MACRO : undefined };
  },

  provideRenameEdits(model, position, to) {
    const name = model.getWordAtPosition(position)?.word ?? '';
    const problem = renameProblem(sourceProject(), pathOf(model.uri), name, to);
    const places = problem === undefined ? referencesAt(model, position) : [];
    const files = new Set(places.map(({ file }) => file));
    // Monaco would give a refusal only to the browser's console.
    if (problem !== undefined) notify('warning', `${name} was not renamed. ${problem}`);
    else
      notify(
        'info',
        `Renamed ${name} to ${to} at ${counted(places.length, 'place')} in ${counted(files.size, 'file')}.`,
      );
    const edits = places.map(locationOf).map(({ uri, range }) => {
      return { resource: uri, textEdit: { range, text: to }, versionId: undefined };
    });
    return { edits };
  },
});
