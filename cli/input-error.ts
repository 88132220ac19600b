export { inputError } from './usage-error.ts';
