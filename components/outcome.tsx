import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Notice } from './notice.tsx';

export interface OutcomeProps {
  done?: string | null;
  error?: string | null;
  /** More to say about what was `done`. */
  children?: ComponentChildren;
  /** What was `done` has a catch. */
  isPartial?: boolean;
}

/** What came of an action. It stays in the page when empty, or screen readers would miss what appears in it. */
export function Outcome({ done, error, children, isPartial }: OutcomeProps): VNode {
  const box = useRef<HTMLDivElement>(null);
  // A notice that goes leaves its room behind, or what is below it would slide under the pointer.
  useLayoutEffect(() => {
    const height = box.current?.firstElementChild?.getBoundingClientRect().height;
    if (box.current && height) box.current.style.cssText = `position: static; min-height: ${height}px`;
  });
  return (
    <div ref={box} class="outcome" role="status">
      {error ? (
        <Notice icon="caution" tone="danger">
          {error}
        </Notice>
      ) : (
        done && (
          <Notice icon={isPartial ? 'caution' : 'check'} tone={isPartial ? 'caution' : 'safe'}>
            {done}
            {children}
          </Notice>
        )
      )}
    </div>
  );
}
