import { X } from 'lucide-react';
import { type ReactElement, useEffect, useRef } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { IconButton } from '../../kit/button';
import { closeTabs, openTabs, showFile } from '../../project/files';
import { useProject } from '../../project/store';

const MIDDLE_BUTTON = 1;

const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** Closing a tab loses nothing, since every key is stored. The last one stays. */
export function FileTabs({ shown }: { shown: string }): ReactElement {
  const tabs = useProject(useShallow(openTabs));
  const current = useRef<HTMLSpanElement>(null);
  const canClose = tabs.length > 1;
  useEffect(() => {
    current.current?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [shown]);
  return (
    <div
      className="file-tabs"
      role="group"
      aria-label="Open files"
      onWheel={(event) => (event.currentTarget.scrollLeft += event.deltaY)}
    >
      {tabs.map((path) => (
        <span
          key={path}
          ref={path === shown ? current : undefined}
          className="file-tab"
          onAuxClick={(event) => event.button === MIDDLE_BUTTON && canClose && closeTabs([path])}
        >
          <button aria-current={path === shown} title={path} onClick={() => showFile(path)}>
            {tabs.some((other) => other !== path && nameOf(other) === nameOf(path)) ? path : nameOf(path)}
          </button>
          {canClose && <IconButton icon={X} label={`Close ${path}`} onClick={() => closeTabs([path])} />}
        </span>
      ))}
    </div>
  );
}
