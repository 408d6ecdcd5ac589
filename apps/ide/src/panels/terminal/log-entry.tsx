import type { StatusReply } from '@pmac/language';
import { memo, type ReactElement } from 'react';
import type { LogEntry } from '../../card/log';
import { showFile } from '../../project/files';
import { spellBytes } from './bytes';

/** Kinds differ in words as well as in colour. */
const TAGS: Partial<Record<LogEntry['kind'], string>> = {
  echo: 'sent',
  message: 'message',
  fault: 'fault',
  warning: 'warning',
};

function StatusBits({ subject, bits }: StatusReply): ReactElement {
  return (
    <div className="log-entry log-status">
      <b>{subject}</b>
      {bits.length === 0 && <span>No bit is set</span>}
      {bits.map(({ word, offset, width, name, summary, value, fault }) => (
        <span key={`${word}.${offset}`} data-fault={fault} title={`Word ${word}, bit ${offset}. ${summary}`}>
          {width > 1 ? `${name}: ${value}` : name}
        </span>
      ))}
    </div>
  );
}

function Bytes({ direction, bytes }: { direction: 'out' | 'in'; bytes: string }): ReactElement {
  const { text, hex } = spellBytes(bytes);
  return (
    <div className="log-entry log-bytes" data-tag={direction}>
      {bytes === '' ? 'nothing' : text} <span className="muted">{hex}</span>
    </div>
  );
}

export const Entry = memo(function Entry({ entry }: { entry: LogEntry }) {
  const { kind, text, source, expanded, status, bytes } = entry;
  if (status) return status.map((reply, index) => <StatusBits key={index} {...reply} />);
  if (bytes) {
    return (
      <>
        <Bytes direction="out" bytes={bytes.sent} />
        <Bytes direction="in" bytes={bytes.received} />
      </>
    );
  }
  return (
    <div className={`log-entry ${kind}`} data-tag={TAGS[kind]}>
      {text}
      {expanded !== undefined && <span className="muted"> → {expanded}</span>}
      {source && (
        <button className="log-source" onClick={() => showFile(source.file, source.line)}>
          {source.file}:{source.line}
        </button>
      )}
    </div>
  );
});
