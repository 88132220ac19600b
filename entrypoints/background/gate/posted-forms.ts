import type { WarningContext } from '../../../protocol/gate-warning.ts';
import { on } from '../events.ts';

/** A frame of a tab at a URL. Frame 0 is the page itself. */
export interface Place {
  url: string;
  tabId: number;
  frameId: number;
}

/** Which navigations are posted forms, or have been redirected from one. */
export interface PostedForms {
  /** Takes each step of each navigation. A request keeps its id through redirects. */
  note(request: Place & { requestId: string; method: string }): void;
  beganAsForm(place: Place): boolean;
  /** What a warning must say of the form, if this very step posted one. */
  contextOf(place: Place, form: WarningContext['form']): WarningContext;
}

interface Step {
  requestId: string;
  url: string;
  isPost: boolean;
}

const MAX_FRAMES_A_TAB = 100;

export function followPostedForms(): PostedForms {
  const tabs = new Map<number, Map<number, Step>>();
  const withoutFragment = (url: string): string => url.split('#', 1)[0];
  on('tabRemoved', (tabId) => tabs.delete(tabId));

  function stepAt({ url, tabId, frameId }: Place): Step | undefined {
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
    beganAsForm: (place) => stepAt(place) !== undefined,
    contextOf: (place, form) => (stepAt(place)?.isPost ? { form } : {}),
  };
}
