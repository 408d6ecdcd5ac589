import type { ReactElement } from 'react';

interface SearchInputProps {
  label: string;
  placeholder: string;
  value: string;
  onChange: (text: string) => void;
}

/** A test of whether a text holds every word of the search, in any case and order. */
export function matcher(search: string): (text: string) => boolean {
  const words = search.toLowerCase().split(/\s+/);
  return (text) => words.every((word) => text.toLowerCase().includes(word));
}

/** Reports each key, and takes the rest of its toolbar's row. */
export function SearchInput({ label, placeholder, value, onChange }: SearchInputProps): ReactElement {
  return (
    <input
      type="search"
      className="input"
      style={{ flex: '1 1 9em' }}
      aria-label={label}
      placeholder={placeholder}
      spellCheck={false}
      value={value}
      onChange={(event) => onChange(event.target.value)}
    />
  );
}
