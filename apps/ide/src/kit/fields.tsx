import { type ReactElement, type ReactNode, useState } from 'react';
import { Button } from './button';

export function Field({ label, unit, children }: { label: string; unit?: string; children: ReactNode }): ReactElement {
  return (
    <label className="field">
      <span>{label}</span>
      {children}
      {unit !== undefined && <span>{unit}</span>}
    </label>
  );
}

interface TextInputProps {
  value: string;
  onCommit: (text: string) => void;
  /** Says what is wrong with a text, which is then not committed. */
  check?: (text: string) => string | undefined;
  label?: string;
  placeholder?: string;
  /** For a value that keeps changing: it stands still, selected, from the moment it takes the focus. */
  live?: boolean;
  className?: string;
}

/** Commits on Enter or on leaving the field. Escape gives the edit up. */
export function TextInput({
  value,
  onCommit,
  check,
  label,
  placeholder,
  live = false,
  className = '',
}: TextInputProps): ReactElement {
  const [draft, setDraft] = useState<string>();
  const [held, setHeld] = useState<string>();
  const problem = draft === undefined ? undefined : check?.(draft);

  function release(): void {
    setDraft(undefined);
    setHeld(undefined);
  }

  function commit(input: HTMLInputElement, leaving: boolean): void {
    input.setCustomValidity(problem ?? '');
    if (problem !== undefined && !leaving) {
      input.reportValidity();
      return;
    }
    if (problem === undefined && draft !== undefined && draft !== value) onCommit(draft);
    release();
  }

  return (
    <input
      className={`input ${className}`}
      aria-label={label}
      aria-invalid={problem !== undefined}
      title={problem}
      placeholder={placeholder}
      spellCheck={false}
      value={draft ?? held ?? value}
      onFocus={(event) => {
        if (!live) return;
        setHeld(value);
        event.target.select();
      }}
      onChange={(event) => {
        event.target.setCustomValidity('');
        setDraft(event.target.value);
      }}
      onBlur={(event) => commit(event.currentTarget, true)}
      onKeyDown={(event) => {
        if (event.key === 'Enter') commit(event.currentTarget, false);
        if (event.key === 'Escape') release();
      }}
    />
  );
}

interface IntegerInputProps {
  value: number;
  min: number;
  max: number;
  onCommit: (value: number) => void;
  label?: string;
}

export function IntegerInput({ value, min, max, onCommit, label }: IntegerInputProps): ReactElement {
  const fits = (text: string): boolean => /^\s*-?\d+\s*$/.test(text) && Number(text) >= min && Number(text) <= max;
  return (
    <TextInput
      className="number"
      label={label}
      value={String(value)}
      check={(text) => (fits(text) ? undefined : `Enter a whole number from ${min} to ${max}.`)}
      onCommit={(text) => onCommit(Number(text))}
    />
  );
}

interface ChoiceProps<T> {
  value: T;
  options: readonly { value: T; label: string }[];
  onChange: (value: T) => void;
  label?: string;
}

export function Select<T>({ value, options, onChange, label }: ChoiceProps<T>): ReactElement {
  return (
    <select
      className="input"
      aria-label={label}
      value={options.findIndex((option) => option.value === value)}
      onChange={(event) => onChange(options[event.target.selectedIndex].value)}
    >
      {options.map((option, index) => (
        <option key={option.label} value={index}>
          {option.label}
        </option>
      ))}
    </select>
  );
}

/** A few options side by side, of which one is chosen. */
export function Choice<T>({ value, options, onChange, label }: ChoiceProps<T>): ReactElement {
  return (
    <div className="choice" role="group" aria-label={label}>
      {options.map((option) => (
        <Button
          key={option.label}
          variant="quiet"
          aria-pressed={option.value === value}
          onClick={() => onChange(option.value)}
        >
          {option.label}
        </Button>
      ))}
    </div>
  );
}
