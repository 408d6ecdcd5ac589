import { type ReactElement, type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { create } from 'zustand';
import { Button } from './button';

interface DialogProps {
  title: string;
  onClose: () => void;
  children: ReactNode;
}

/** A modal dialog, open for as long as it is rendered. */
export function Dialog({ title, onClose, children }: DialogProps): ReactElement {
  const element = useRef<HTMLDialogElement>(null);
  const heading = useId();
  useEffect(() => {
    const opener = document.activeElement;
    element.current?.showModal();
    return () => {
      if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
    };
  }, []);
  return (
    <dialog ref={element} className="dialog" aria-labelledby={heading} closedby="any" onClose={onClose}>
      <h2 id={heading}>{title}</h2>
      {children}
    </dialog>
  );
}

const useShownDialog = create<{ dialog: ReactNode }>(() => ({ dialog: null }));

/** Shows a `Dialog` from outside React, as an action needs to. */
export function showDialog(render: (close: () => void) => ReactNode): void {
  useShownDialog.setState({ dialog: render(() => useShownDialog.setState({ dialog: null })) });
}

export function DialogHost(): ReactNode {
  return useShownDialog((state) => state.dialog);
}

interface Question {
  title: string;
  label: string;
  initial: string;
  confirm: string;
  /** Says what is wrong with an answer. */
  check: (text: string) => string | undefined;
  onAnswer: (text: string) => void;
}

export function askForText(question: Question): void {
  showDialog((close) => <TextQuestion question={question} close={close} />);
}

function TextQuestion({ question, close }: { question: Question; close: () => void }): ReactElement {
  const [text, setText] = useState(question.initial);
  const [problem, setProblem] = useState<string>();
  return (
    <Dialog title={question.title} onClose={close}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          const found = question.check(text.trim());
          setProblem(found);
          if (found !== undefined) return;
          close();
          question.onAnswer(text.trim());
        }}
      >
        <input
          className="input"
          aria-label={question.label}
          placeholder={question.label}
          spellCheck={false}
          value={text}
          onFocus={(event) => event.target.select()}
          onChange={(event) => setText(event.target.value)}
        />
        {problem !== undefined && <p role="alert">{problem}</p>}
        <div className="dialog-buttons">
          <Button onClick={close}>Cancel</Button>
          <Button type="submit" variant="primary">
            {question.confirm}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
