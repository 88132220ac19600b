import { browser } from 'wxt/browser';
import { on } from '../events.ts';
import { logFault } from '../fault-log.ts';
import { isPrivateTab } from '../tabs/private-tab.ts';
import { urlOfFrame } from './frame-url.ts';

/** Whether to read a frame of the page at `topUrl`. */
export type IsRead = (topUrl: string, frameUrl: string, isPrivate: boolean) => Promise<boolean>;

const TOP_FRAME = 0;
/** A page's frames come in a rush, and cost it far less together than one by one. Nobody types this soon. */
const GATHER_MS = 150;

export function injectReaders(isRead: IsRead): void {
  /** By tab: the addresses of the frames that have committed since the last injection. */
  const waiting = new Map<number, Map<number, string>>();
  const onFault = logFault('starting to read a page');

  async function readFrames(tabId: number, frames: Map<number, string>): Promise<void> {
    const [topUrl, isPrivate] = await Promise.all([
      frames.get(TOP_FRAME) ?? urlOfFrame(tabId, TOP_FRAME),
      isPrivateTab(tabId),
    ]);
    const frameIds: number[] = [];
    for (const [frameId, url] of frames) if (await isRead(topUrl, url, isPrivate)) frameIds.push(frameId);
    if (frameIds.length > 0) await inject(tabId, frameIds);
  }

  function gather(tabId: number): Map<number, string> {
    const frames = new Map<number, string>();
    waiting.set(tabId, frames);
    setTimeout(() => {
      waiting.delete(tabId);
      readFrames(tabId, frames).catch(onFault);
    }, GATHER_MS);
    return frames;
  }

  on('committed', ({ tabId, frameId, url, documentLifecycle }) => {
    if (documentLifecycle === 'prerender') return;
    if (frameId === TOP_FRAME) readFrames(tabId, new Map([[frameId, url]])).catch(onFault);
    else (waiting.get(tabId) ?? gather(tabId)).set(frameId, url);
  });
}

/** Frames come and go, and an error page or a sandbox takes no script. One such frame fails the call for all. */
async function inject(tabId: number, frameIds: number[]): Promise<void> {
  try {
    await browser.scripting.executeScript({
      target: { tabId, frameIds },
      files: ['/page.js'],
      injectImmediately: true,
    });
  } catch {
    if (frameIds.length > 1) await Promise.all(frameIds.map((frameId) => inject(tabId, [frameId])));
  }
}
