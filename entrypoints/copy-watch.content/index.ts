import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import { SCRIPTED_COPY } from '../../protocol/page-requests.ts';

/**
 * Runs in the page's own world, beside the reader. `navigator.clipboard` and `setData` fire no event, so this tells the reader what a
 * script is about to copy, and the reader may refuse it. It holds no secret and decides nothing.
 */
export default defineUnlistedScript(() => {
  const mark = Symbol.for(SCRIPTED_COPY);
  if (mark in DataTransfer) return;
  Object.defineProperty(DataTransfer, mark, {});
  const isAllowed = (detail: string): boolean =>
    dispatchEvent(new CustomEvent(SCRIPTED_COPY, { detail, cancelable: true }));

  DataTransfer.prototype.setData = new Proxy(DataTransfer.prototype.setData, {
    apply(target, transfer, args: unknown[]): void {
      const isCopiedText = window.event instanceof ClipboardEvent && /^text(\/plain)?$/i.test(String(args[0]));
      if (!isCopiedText || isAllowed(String(args[1]))) Reflect.apply(target, transfer, args);
    },
  });

  // Pages that are not secure have no such clipboard.
  if (typeof Clipboard === 'undefined') return;
  const { prototype } = Clipboard;
  const { write, writeText } = prototype;
  prototype.writeText = new Proxy(writeText, {
    apply: (target, clipboard, args: unknown[]): Promise<void> =>
      isAllowed(String(args[0])) ? Reflect.apply(target, clipboard, args) : Promise.resolve(),
  });

  // An item's text can only be had later, and waiting for it could cost an honest copy its permission. So it is undone.
  prototype.write = new Proxy(write, {
    async apply(target, clipboard, args: [ClipboardItems]): Promise<void> {
      const item = Array.from(args[0] ?? []).find(({ types }) => types?.includes('text/plain'));
      const isRefused = item
        ?.getType('text/plain')
        .then(async (blob) => !isAllowed(await blob.text()))
        .catch(() => false);
      await Reflect.apply(target, clipboard, args);
      if (await isRefused) await writeText.call(clipboard, '');
    },
  });
});
