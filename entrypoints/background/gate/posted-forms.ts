import type { WarningContext } from '../../../protocol/gate-warning.ts';
import { on } from '../events.ts';
import type { FrameAt } from '../records/tab-records.ts';
import { withoutFragment } from '../tabs.ts';

/** Which navigations are posted forms, or have been redirected from one. */
export interface PostedForms {
  /** Takes each step of each navigation. A request keeps its id through redirects. */
  note(request: FrameAt & { requestId: string; method: string }): void;
  beganAsForm(frame: FrameAt): boolean;
  /** What a warning must say of the form, if this very step posted one. */
  contextOf(frame: FrameAt, form: WarningContext['form']): WarningContext;
}

interface Step {
  requestId: string;
  url: string;
  isPost: boolean;
}

const MAX_FRAMES_A_TAB = 100;

export function followPostedForms(): PostedForms {
  const tabs = new Map<number, Map<number, Step>>();
  on('tabRemoved', (tabId) => tabs.delete(tabId));

  function stepAt({ url, tabId, frameId }: FrameAt): Step | undefined {
    const step = tabs.get(tabId)?.get(frameId);
    return step?.url === withoutFragment(url) ? step : undefined;
  }

  return {
    note({ url, tabId, frameId, requestId, method }) {
      const frames = tabs.get(tabId) ?? new Map<number, Step>();
      const last = frames.get(frameId);
      const step = { requestId, url: withoutFragment(url), isPost: method === 'POST' };
      // Chromium's gate starts a long chain afresh, under another id.
      const follows = last && (last.requestId === requestId || (last.url === step.url && !last.isPost));
      frames.delete(frameId);
      if (!step.isPost && !follows) return;
      tabs.set(tabId, frames.set(frameId, step));
      const [oldest] = frames.keys();
      if (frames.size > MAX_FRAMES_A_TAB) frames.delete(oldest);
    },
    beganAsForm: (frame) => stepAt(frame) !== undefined,
    contextOf: (frame, form) => (stepAt(frame)?.isPost ? { form } : {}),
  };
}
