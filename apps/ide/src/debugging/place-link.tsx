import './debugging.css';
import type { ReactElement } from 'react';
import { showFile } from '../project/files';
import { useProject } from '../project/store';
import type { FileLine } from '../worker/debug-sources';
import type { ShownPlace } from '../worker/debugging';

/** With `quoted`, the line's text follows. */
export function LineLink({ file, line, quoted = false }: FileLine & { quoted?: boolean }): ReactElement {
  const text = useProject(({ files }) => (quoted ? files.find(({ path }) => path === file)?.text : undefined));
  return (
    <button type="button" className="line-link" onClick={() => showFile(file, line)}>
      <span>
        {file}:{line}
      </span>{' '}
      <code>
        {text
          ?.split(/\r\n|\r|\n/, line)
          .at(line - 1)
          ?.trim()}
      </code>
    </button>
  );
}

export function PlaceLink({ place, quoted }: { place: ShownPlace; quoted?: boolean }): ReactElement {
  if (place.source) return <LineLink {...place.source} quoted={quoted} />;
  return <span title="Download its file to see the line in the editor">{place.stored}</span>;
}
