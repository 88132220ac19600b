export { complaintAbout } from './usage-error.ts';
