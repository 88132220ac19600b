import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';

/** Sends the form of the page that `forwardForm` writes. The extension's pages may run no inline script. */
export default defineUnlistedScript({
  exclude: ['firefox'],
  // A field named "submit" hides the form's own method.
  main: () => HTMLFormElement.prototype.submit.call(document.body.firstElementChild),
});
