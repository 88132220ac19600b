import type { VNode } from 'preact';

interface TextFieldProps {
  id: string;
  label: string;
  value: string;
  type?: 'text' | 'password' | 'search';
  placeholder?: string;
  onInput(value: string): void;
}

/**
 * For addresses and keys, which run left to right in every language. Spell-checking is off because some browsers send
 * the text away for it.
 */
export function TextField({ id, label, value, type = 'text', placeholder, onInput }: TextFieldProps): VNode {
  return (
    <label class="text-field">
      {label}
      <input
        id={id}
        type={type as 'text'}
        dir="ltr"
        value={value}
        placeholder={placeholder}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        onInput={({ currentTarget }) => onInput(currentTarget.value)}
      />
    </label>
  );
}
