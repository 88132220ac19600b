import { BEGINNING_LENGTH, beginningOf } from './fingerprint.ts';

/** Nobody takes back a longer paste one character at a time. */
const LONGEST_COUNTED = 1000;

/** Follows one entry from the user's own keys. It keeps the first few characters, and only counts the rest. */
export class Typing {
  private kept: string[] = [];
  private length = 0;
  /** What an input method has offered so far. It may still change. */
  private composing = '';

  get isEmpty(): boolean {
    return this.length === 0 && this.composing === '';
  }

  get beginning(): string | null {
    return beginningOf(this.kept.join('') + this.composing);
  }

  /** Also ends a composition. */
  add(text: string): void {
    const characters = [...(this.composing + text).slice(0, LONGEST_COUNTED).normalize()];
    this.composing = '';
    this.kept = [...this.kept, ...characters.slice(0, BEGINNING_LENGTH - this.kept.length)];
    this.length += characters.length;
  }

  compose(text: string): void {
    this.composing = text;
  }

  backspace(): void {
    this.add('');
    this.length = Math.max(0, this.length - 1);
    this.kept = this.kept.slice(0, this.length);
  }
}
